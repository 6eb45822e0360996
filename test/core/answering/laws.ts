/* Invented laws in a drafter's words, for questions in everyday ones. */

export const RECORDS = `
art1 [Subject matter] This Act governs the processing of personal data by registrars of clubs.
art2 [Erasure]
  1 The data subject may obtain from the controller the erasure of personal data without undue delay.
  2 Paragraph 1 shall not apply where the personal data are needed for the defence of legal claims.
art3 [Notification of a breach]
  1 The controller shall notify a personal data breach to the supervisory authority not later than 60 hours after becoming aware of it.
  2 The processor shall notify the controller of a personal data breach without undue delay.
art4 [Register of processing]
  1 Each controller shall maintain a register of its processing activities.
  2 Paragraph 1 shall not apply to an organisation that employs fewer than 90 persons.
art5 [Processor contracts]
  1 Processing by a processor shall be governed by a written contract. That contract shall stipulate that the processor:
    a acts only on documented instructions;
    b binds its staff to confidentiality;
    c returns the personal data when the services end.
art6 [Children] The consent of a child below the age of 15 years is valid only if a holder of parental responsibility authorises it.
art7 [Fines]
  1 An infringement of Article 4 shall be subject to a fine of up to EUR 30 000.
  2 The fines for other infringements are set out in the Schedule.
sch [Sanctions] The penalty may extend:
  a for an infringement of Article 2, to EUR 200 000;
  b for an infringement of Article 3, to EUR 900 000.
`;

export const SALES = `
art1 [Conformity] Goods that a trader supplies to a consumer shall be of satisfactory quality.
art2 [Remedies]
  1 Where goods do not conform to the contract, the consumer may require the trader to repair or replace them.
  2 The trader shall give a refund within 11 days of agreeing that the consumer is entitled to it.
  3 However, a refund for perishable goods shall be given on the same day.
art3 [Unsafe products] The trader shall notify a dangerous product to the market surveillance authority within 9 days.
art3a [Deposits]
  1 A trader may require a deposit from a consumer who orders goods.
  2 A deposit above one fifth of the price is void.
art4 [Penalties] A trader who contravenes this Act is liable to a fine of up to EUR 75 000.
`;

export const leave = (days: number) => `
art1 [Annual leave] A worker is entitled to paid annual leave of ${days} working days in each year.
art2 [Wages] The employer shall pay wages at least once a month.
`;
