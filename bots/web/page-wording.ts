const ON_DETAILS = "on the document's Details tab";
const ON_VERSIONS = "on the document's Versions tab";
const ON_LIBRARY = "on the Library page";

/** Each remedy that names a command, with the same remedy for someone in a browser. */
const REMEDIES: [command: RegExp, page: string][] = [
  [/(?<=Correct it )with "edit"/g, ON_VERSIONS],
  [/(?<=give it its own )with "edit"/g, `date ${ON_VERSIONS}`],
  [/(?<=(?:sets its status|Move that) )with "edit"/g, ON_DETAILS],
  [/(?<=give that the new name )with "edit"/g, "on its Details tab"],
  [/(?<=[Tt]ake it back )with "undo"/g, ON_VERSIONS],
  [/To erase it, use "remove"\./g, `It can be removed ${ON_DETAILS}.`],
  [/ The list has their ids\./g, ""],
  [/(?<=Make it )with "collection"/g, "under Manage, Collections"],
  [/ See "token list"\./g, ""],
  [/ List the glossary to see what was\./g, ""],
  [/Use "list" to see what is\./g, "The Library page shows what is."],
  [/Use "show" with a document's name for its contents\./g, "Open the document in the Library for its contents."],
  [/Use "diff" to see why\./g, "The document's Versions tab shows what changed."],
  [/"diff" lists them all\./g, "The document's Versions tab leads to them all."],
  [/Give other dates with --from and --to\./g, "Name other dates."],
  [/Add one with: add <file> --name ".*" --from <date>/g, `An admin can add one ${ON_VERSIONS}`],
  [
    /Add it anew with "pincite add", which takes each of them\./g,
    `Upload it anew ${ON_LIBRARY}, which takes each of them.`,
  ],
  [
    /Give it to "pincite add" in a terminal, with a header row such as: [\w,]+/g,
    "Upload the files themselves, or a ZIP file of them.",
  ],
  [/Run "pincite reindex --reread"; old links/g, "If the files are read again, old links"],
  [/(?:An admin can run|Run) `pincite reindex`\./g, `An admin can rebuild the search index ${ON_LIBRARY}.`],
  [/To add one, set PINCITE_CHAT_MODEL .*?`\./g, "Whoever runs the server can add one."],
  [/or raise (PINCITE_\w+)/g, "or ask whoever runs the server to raise $1"],
  [
    /To fetch from it, add it to (PINCITE_\w+)/g,
    "Download the file and upload it, or ask whoever runs the server to add the address to $1",
  ],
  [/Set PINCITE_API_TOKEN to replace it\./g, "Whoever runs the server can replace it."],
  [/Send a valid token as "Authorization: Bearer <token>".*/g, "You are signed out. Load the page again to sign in."],
];

/**
 * A message or a warning as the page says it. They are worded for the terminal, and many are stored in those words
 * with a document or a job, so they are translated as they are shown. Never give it a document's own text.
 */
export function forThePage(message: string): string {
  return REMEDIES.reduce((worded, [command, page]) => worded.replace(command, page), message);
}
