export const GLOSSARY = `
firma, unternehmen, betrieb = verantwortlicher, einrichtung, unternehmen
kunde, nutzer, leute = betroffene person, verbraucher
dienstleister, lieferant = auftragsverarbeiter, anbieter, lieferkette
melden, bescheid, informieren = meldung, meldepflicht, benachrichtigung, unterrichtung
entfernen, löschen = löschung, vergessenwerden
korrigieren, falsch = berichtigung, unrichtig
erlaubnis, zustimmung = einwilligung, genehmigung
aufbewahren, behalten = speicherung, aufbewahrung
hack, hackerangriff, datenpanne, datenleck, cyberangriff = sicherheitsvorfall, verletzung des schutzes
strafe, bußgeld = geldbuße, bußgeldvorschriften, sanktion, ordnungswidrig
wie schnell, wie lange, frist = unverzüglich, frist, stunden, tagen
chef, vorstand, geschäftsführer = geschäftsleitung
ausland = drittland, übermittlung
`;
