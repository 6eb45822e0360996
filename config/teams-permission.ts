/** What a team's owner grants on adding the app, so that it can read the thread that it is called into. */
export const THREAD_PERMISSION = "ChannelMessage.Read.Group";
