/** All that cannot be worked out again, each after the tables that it refers to. A backup holds these. */
export const RECORD_TABLES = [
  ...["keys", "counters", "files", "collections", "instruments", "readings", "trees", "versions", "jobs"],
  ...["answers", "answer_sources", "votes", "audit", "tokens", "mentions", "embeddings"],
  ...["chat_scopes", "chat_muted", "chat_watches", "chat_turns", "chat_marks", "chat_replies", "chat_hand_offs"],
  ...["approved_answers"],
  ...["held_uploads", "people"],
];
