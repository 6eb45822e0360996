import type { SmallTalk } from "../small-talk.ts";

export const SMALL_TALK: SmallTalk = {
  greeting: `hi, hello, hey, hiya, heya, yo, howdy, morning, afternoon, evening, good day, greetings, how are you,
    hows it going, whats up, sup, what can you do, what do you do, who are you, what are you, how do i use you,
    how do you work, how does this work, are you there, you there, are you on, are you working, start, ciao`,
  thanks: `thanks, thnaks, thanx, thank, thankyou, thx, thnx, tnx, ty, tysm, tyvm, ta, cheers, appreciate, appreciated, obliged, kudos,
    lifesaver, life saver, legend, helps, helped, helpful, useful, good bot, well done, nice one, good job, great job`,
  assent: `ok, okay, k, kk, alright, all right, right, sure, fine, good, great, perfect, cool, nice, awesome, excellent,
    brilliant, brill, lovely, amazing, super, fab, sweet, got it, gotcha, understood, noted, roger, i see, makes sense,
    fair enough, clear, sorted, done, all set, all good, will do, yes, yep, yeah, yup, no, nope, lol, haha, wow, phew, ah,
    oh, hmm, oops, ugh, yikes, interesting, sorry, never mind, nevermind, nvm, ignore, disregard, forget it, stop, cancel,
    bye, goodbye, ttyl, later, wrong thread, wrong channel, wrong chat, see you, good night, weekend, thats all, thats it, what i needed, what i thought, spot on, figured,
    answers my question, no more questions, no further questions, no worries, good to know`,
  complaint: `wrong, wrong article, wrong section, wrong paragraph, wrong regulation, incorrect, thanks for nothing, answer is off, not quite, outdated, out of date, off topic, not right, not correct, not true, not it, not what i, not what we, not my question,
    not helpful, not very helpful, unhelpful, not useful, useless, irrelevant, not relevant, doesnt help, didnt help,
    does not help, did not help, no help, doesnt answer, didnt answer, does not answer, did not answer, nothing to do with,
    no sense, doesnt make sense, nonsense, rubbish, bad bot, bad answer, missed the point, misunderstood, way off,
    doesnt look right, doesnt sound right, doesnt seem right, cant be right, isnt right, isnt what`,
  summons: `this, that, above, thread, question, q, answer, help, thoughts, idea, ideas, think, know, look, weigh in, chime in,
    jump in, wdyt, one for you, over to you, your turn, take, input, view, opinion, advise, advice, clarify, check,
    confirm, settle, explain, assist, ptal, cc, fyi, ping, say, says, tell, pick, picking, stuck, law say, rules say, handle, respond to, same question, hand, light, see, up, please, pls, plz, anything, reply, respond, yours`,
  filler: `a all an and any are around as asked asking at back bot buddy but by can colleague could do does everyone folks
    for friend from give go got guys has have he her here hes him his i id ill im in is it its ive just last let lets
    law like lot man mate maybe me message mind much my need now of on one ones our out pincite post previous quick quickly really she so team than thats the their them then there they to today too us very want were again actually both else know looks seems sounds thats pretty not sure anyone someone chance got about shed some was we well what whats when
    will with would you your youre`,
  opensQuestion: `what, whats, which, who, whos, whom, whose, when, where, why, how, do we, do i, do you, do they, does, did we,
    is, are, am i, can, could, may, must, should, shall, would, will we, have we, has, any, whether, wondering, wonder,
    need to know, want to know, not sure, tell me, show, explain, list, define, find, give me, summarise, summarize,
    look up, remind me, i need, we need, please, pls`,
  goesOn: `now, next, also, and, one more, another, last one, last thing, follow up, same for, moving on`,
};
