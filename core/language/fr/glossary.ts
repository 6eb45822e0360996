export const GLOSSARY = `
entreprise, société, organisation = responsable du traitement, entité, professionnel
client, utilisateur, gens = personne concernée, consommateur
prestataire, fournisseur = sous-traitant, tiers
prévenir, avertir, signaler = notifier, communiquer, informer
supprimer, retirer, oublier = effacement, oubli
corriger, erreur = rectification, inexact
accord, permission = consentement, autorisation
garder, stocker = conservation
piratage, fuite, cyberattaque = violation de données, incident
amende, punition = sanction, amende
plainte = réclamation, recours
combien de temps, date limite = délai, jours, heures
étranger = pays tiers, transfert
publicité, spam = prospection
`;
