/* Two versions of an invented regulation, in which every article and the annex change, each in another way. */

const MOORINGS = "Every boat shall be tied to a numbered ring of the quay whenever nobody is on board.";
const BARGES = "2. Barges that carry sand, gravel or timber between the harbour and the inland locks;";

export const EARLIER_BOATS = `Invented Regulation on boats

Article 1
Speed
1. A boat in the inner harbour shall not go faster than six knots [-sic-] by day.
2. The 'master' shall keep a log.
3. Rowing boats are exempt from this Article.

Article 2
Moorings
${MOORINGS}

ANNEX I
Kinds of boat

Section A. Boats that need a licence
1. Ferries that carry more than twelve passengers;
${BARGES}

Section B. Other boats
3. Canoes and punts;
4. Rafts.
`;

export const LATER_BOATS = `Invented Regulation on boats

Article 1
Speed
1. A boat in the inner harbour shall not go faster than four knots [-sic-] by day.
2. The ‘master’ shall keep a log.

Article 2
Lamps
A vessel at anchor must show one <b>red & one white lamp.

Article 3
Moorings
${MOORINGS}

ANNEX I
Kinds of boat

Section A. Boats that need a licence
1. Ferries that carry more than twelve passengers;

Section B. Other boats
${BARGES}
3. Canoes and punts;
4. Rafts.
`;
