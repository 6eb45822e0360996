/** An invented policy that has nothing to do with any of the invented laws. */
export const GIFTS_POLICY = `Gifts and Hospitality Policy

Article 1
Gifts
Staff may accept a gift that is worth less than fifty crowns.

Article 2
Register
Every gift shall be written in the register within five days.
`;
