// Laid out as english.ts is.

export const SPANISH = `
empresa, compañía, negocio, organización, tienda = responsable del tratamiento, entidad, empresa
persona, cliente, usuario, ciudadano, gente = interesado, titular, persona física, consumidor
niño, hijo, adolescente, menor = niño, menor, patria potestad
proveedor, subcontrata, contratista = encargado del tratamiento, tercero, prestador
regulador, agencia, autoridades = autoridad de control, autoridad competente, superintendencia
avisar, decir, contar, reportar, informar = notificar, comunicar, informar
borrar, eliminar, quitar, olvidar = supresión, suprimir, olvido
corregir, arreglar, actualizar, error, incorrecto = rectificación, inexacto
pedir = solicitar, solicitud
ver, consultar, copia = acceso, consulta, copia
permiso = consentimiento, autorización
negarse, rechazar, darse de baja = oposición, oponerse, retirar, revocar
guardar, almacenar = conservación, conservar
usar, utilizar, manejar = tratamiento, utilización
compartir, ceder = comunicación, destinatario, transferencia
llevarse, descargar = portabilidad
hackeo, filtración, brecha, fuga, ciberataque, robo = violación de la seguridad, incidente, acceso no autorizado
contraseña, clave = autenticación, credenciales, control de acceso
multa, castigo = sanción, multa, infracción
queja, denunciar, quejarse = reclamación, reclamo, recurso
demandar, juicio = tutela judicial, tribunal, acción
compensación, daños = indemnización, daños y perjuicios, responsabilidad
cuánto tiempo, fecha límite, cuándo = plazo, dilación, días, horas
legal, permitido = lícito, licitud
ilegal = prohibido, ilícito
extranjero, otro país, fuera = tercer país, transferencia
sensible, religión, raza = categorías especiales, sensibles
huella, reconocimiento facial = biométricos
publicidad, spam, marketing = mercadotecnia directa, publicidad
algoritmo, automático = decisiones automatizadas, elaboración de perfiles
significa, qué es = definiciones, entenderá
despedir = despido, extinción
sueldo = salario, remuneración
`;

export const FRENCH = `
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

export const GERMAN = `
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
