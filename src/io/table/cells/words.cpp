#include "io/table/cells/words.hpp"

#include <algorithm>
#include <array>

#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongestTick = 17;
constexpr std::size_t kLongestPronoun = 20;

constexpr std::string_view kUsualExtras =
    "note|comment|remark|description|detail|id|no|nr|number|index|unnamed|row|code|sku|ref|"
    "reference|year|month|week|date|day|zip|postcode|phone|region|city|country|category|type|"
    "status|priority|rank|tier|age|total|sum|average|mean|active|done|urgent|new|paid|renewal|"
    "renewed|checked|approved|important|vip|flag|key account|fragile|insured|estimate|appraisal";

constexpr std::string_view kLabelWords =
    "id|no|nr|num|number|nummer|numero|n°|index|idx|seq|key|code|codigo|sku|ean|isbn|ref|reference|"
    "zip|postcode|plz|cp|phone|tel|telephone|telefon|telefono|mobile|fax|date|datum|fecha|due|"
    "deadline|timestamp|created|centre|center|kostenstelle|version|lat|lon|lng|latitude|longitude|"
    "port|pos|lot";
// These are labels only by themselves, and not in "hours per week".
constexpr std::string_view kLabelHeaders =
    "year|month|week|day|quarter|row|line|room|floor|jahr|monat|woche|kw|tag|raum|annee|mois|"
    "semaine|jour|"
    "salle|aula|sala|ano|mes|semana|dia|start|end|begin|from|to|start time|end "
    "time|beginn|ende|von|bis|debut|fin|inicio";

// The ticks and crosses of Wingdings are the letters "üþ" and "ûý", or the same in a private area.
std::optional<Tick> later_tick(std::string_view word) {
  using enum Tick::Style;
  if (is_one_of(word, "ü|þ|\uF0FC|\uF0FE|🗸|🗹|●")) return Tick{true, kMark};
  if (is_one_of(word, "û|ý|¨|\uF0FB|\uF0FD|\uF0A8|✗|✘|❌|✖|🚫")) return Tick{false, kMark};
  if (is_one_of(word, "available|avail|eligible|qualified|verfügbar|disponible|dispo|j"))
    return Tick{true, kStatus};
  if (is_one_of(word,
                "coi|conflict|unavailable|not available|not eligible|off|away|leave|on "
                "leave|absent|holiday|vacation|sick|"
                "nicht verfügbar|abwesend|urlaub|krank|indisponible|non disponible|congé|no "
                "disponible|ausente|vacaciones")) {
    return Tick{false, kStatus};
  }
  return std::nullopt;
}

}  // namespace

std::string header_key(std::string_view header) {
  if (const auto unit = header.find_first_of("(["); unit > 0) header = header.substr(0, unit);
  std::string spaced;
  for (const char c : header) {
    const bool after_lower = !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z';
    if (after_lower && c >= 'A' && c <= 'Z') spaced += ' ';
    spaced += c;
  }
  return bare_words(spaced);
}

bool is_word_in(std::string_view word, std::string_view words) {
  return is_one_of(word, words) ||
         (word.ends_with('s') && is_one_of(word.substr(0, word.size() - 1), words));
}

bool has_word(std::string_view text, std::string_view words) {
  if (text.size() > kLongestHeader) return false;
  const std::string key = bare_words(text);
  return std::ranges::any_of(split(key, " "), [&](auto word) { return is_word_in(word, words); });
}

bool is_usual_extra(std::string_view header) {
  if (header == "#") return true;
  if (header.size() > kLongestHeader) return false;
  const std::string key = header_key(header);
  const auto words = split(key, " ");
  return is_word_in(key, kUsualExtras) || header.ends_with('?') ||
         (words.size() > 1 && (is_one_of(words.front(), "is|has|unnamed|total") ||
                               is_one_of(words.back(), "id|no|number|code|date|year|notes")));
}

bool is_label_header(std::string_view header) {
  if (header.size() > kLongestHeader) return false;
  const std::string key = header_key(header);
  const auto words = split(key, " ");
  if (words.empty()) return header.starts_with('#');
  // "Amount due" and "revenue to date" are amounts.
  if (words.size() > 1 && (words.back() == "due" || key.ends_with("to date"))) return false;
  return is_one_of(key, kLabelHeaders) ||
         (is_one_of(words.back(), kLabelWords) && !has_word(key, "per")) || header.ends_with('#') ||
         is_one_of(words[0], "id|unnamed|code|codigo|date|fecha") || key.ends_with("nummer") ||
         key.ends_with("nr");
}

bool is_period(std::string_view header) {
  constexpr std::string_view kNamed =
      "jan|feb|mar|apr|may|jun|jul|aug|sep|sept|oct|nov|dec|january|february|march|april|june|july|"
      "august|september|october|november|december|januar|februar|marz|mrz|mai|juni|juli|okt|"
      "oktober|dez|"
      "dezember|janvier|fevrier|mars|avril|juin|juillet|aout|septembre|octobre|novembre|decembre|"
      "enero|"
      "febrero|marzo|abril|mayo|junio|julio|agosto|septiembre|octubre|noviembre|diciembre|"
      "mon|tue|tues|wed|thu|thur|thurs|fri|sat|sun|monday|tuesday|wednesday|thursday|friday|"
      "saturday|sunday|"
      "mo|di|mi|do|fr|sa|so|montag|dienstag|mittwoch|donnerstag|freitag|samstag|sonntag|lundi|"
      "mardi|mercredi|"
      "jeudi|vendredi|samedi|dimanche|lunes|martes|miercoles|jueves|viernes|sabado|domingo|"
      "morning|afternoon|evening|night|early|late|weekend|ytd";
  constexpr std::string_view kNumbered =
      "q|fy|wk|kw|week|day|month|year|quarter|quartal|woche|tag|semaine|jour|trimestre|semana|dia";
  if (header.size() > kLongestHeader) return false;
  std::string key = bare_words(header);
  const auto words = split(key, " ");
  const bool has_year = std::ranges::any_of(words, [](std::string_view word) {
    return word.size() == 4 && all_digits(word) &&
           (word.starts_with("19") || word.starts_with("20"));
  });
  const bool has_digits = std::ranges::any_of(key, is_digit);
  const bool is_date = words.size() > 1 && std::ranges::all_of(words, all_digits);
  std::ranges::replace_if(key, is_digit, ' ');
  return has_year || is_date || has_word(key, kNamed) || (has_digits && has_word(key, kNumbered));
}

bool may_count_copies(std::string_view header) {
  if (header.size() > kLongestHeader) return false;
  const std::string key = header_key(header);
  return is_one_of(key,
                   "times|staff needed|people needed|staff required|needed|required|units|stock|in "
                   "stock|slots|places|seats|spots|headcount|staff|people|persons|nurses|workers|"
                   "volunteers|personen|personnes|personas|per week|per month") ||
         key.starts_with("times ") || key.starts_with("how many") ||
         has_word(key,
                  "frequency|occurrences|repeats|repetitions|often|haufigkeit|fois|frequence|veces|"
                  "frecuencia") ||
         (has_word(key, "number|no|anzahl|nombre|numero") &&
          has_word(key, "staff|people|nurses|times|units|items|personen|personnes|personas"));
}

bool says_who_may_not(std::string_view header) {
  constexpr std::string_view kAnywhere =
      "unavailable|unavailability|ineligible|unqualified|excluded|exclusion|barred|banned|absent|"
      "absence|abwesend|"
      "ausgeschlossen|gesperrt|verhindert|indisponible|exclu|ausente|excluido";
  // In brackets these are more often advice, as in "Who (leave blank if not known)".
  constexpr std::string_view kInKey =
      "not|non|never|cannot|cant|except|exclude|blocked|sick|nicht|krank|pas|sauf|excepto";
  constexpr std::string_view kLast = "leave|away|off|vacation|holiday|pto|urlaub|conge|vacaciones";
  if (header.size() > kLongestHeader) return false;
  const std::string key = header_key(header);
  const std::string padded = " " + bare_words(header) + " ";
  const std::string_view all = padded;
  const auto has = [&](std::string_view phrase) { return all.find(phrase) != kNowhere; };
  return has_word(header, kAnywhere) || has_word(key, kInKey) ||
         is_word_in(key.substr(key.rfind(' ') + 1), kLast) ||
         is_word_in(trimmed(all.substr(std::min(key.size() + 1, all.size()))), kLast) ||
         has(" can t ") || has(" can’t ") || has(" not available ") || has(" on leave ") ||
         has(" no disponible") || has(" no puede");
}

bool names_a_figure(std::string_view name) {
  if (name.size() > kLongestHeader) return false;
  const std::string key = header_key(name);
  const auto words = split(key, " ");
  constexpr std::string_view kFigures =
      "share|fte|capacity|limit|target|goal|quota|difference|remaining|kapazitat|ziel|soll|"
      "objectif|capacite|objetivo|capacidad";
  if (words.empty()) return false;
  const auto per =
      std::ranges::find_if(words, [](auto word) { return is_one_of(word, "per|pro|je|par|por"); });
  return is_one_of(key, kFigures) ||
         is_one_of(key,
                   "fair share|equal share|each|hours available|contract hours|contracted "
                   "hours|number of items") ||
         (words.size() == 2 && is_one_of(words[0], "max|min|maximum|minimum|target") &&
          is_word_in(words[1], "hour|shift|item|load|total")) ||
         (per + 1 < words.end() &&
          is_word_in(per[1], "person|head|rep|player|heir|team|kopf|personne|persona"));
}

bool names_a_surcharge(std::string_view name) {
  const std::string key = name.size() > kLongestHeader ? "" : header_key(name);
  const std::string_view words =
      trimmed(std::string_view(key).substr(0, key.find_first_of("0123456789")));
  return is_one_of(
      words,
      "tax|sales tax|vat|gst|shipping|discount|mwst|ust|versand|rabatt|tva|remise|iva|descuento");
}

bool names_a_part(std::string_view name) {
  return std::ranges::any_of(
      std::array{"of which", "Of which", "thereof ", "davon ", "dont ", "de los cuales"},
      [&](const char* opening) { return name.starts_with(opening); });
}

bool switches_rows(std::string_view header) {
  return says_who_may_not(header) ||
         has_word(header, "include|included|skip|ignore|scope|cancelled|canceled|enabled|disabled");
}

bool is_common_noun(std::string_view header) {
  constexpr std::size_t kShortest = 5;
  if (header.size() > kLongestHeader) return false;
  if (header.find_first_of("%#$/") != kNowhere) return true;
  const std::string key = header_key(header);
  if (key.size() < kShortest) return false;
  const bool is_plural =
      key.back() == 's' && std::string_view("aeious ").find(key[key.size() - 2]) == kNowhere;
  return is_plural || has_word(key, "of|per|with|needs|requires|required") ||
         std::ranges::any_of(
             split("ing|ted|ned|sed|able|ible|tion|ment|ity|ness|acy|ency|ung|keit", "|"),
             [&](auto ending) { return key.ends_with(ending); });
}

bool says_marks_are_absences(std::string_view caption) {
  const auto parts = split(caption, ",;()");
  const auto legend =
      std::ranges::find_if(parts, [](auto part) { return has_word(part, "x|cross|kreuz|croix"); });
  return legend == parts.end() ? caption.find('=') == kNowhere && says_who_may_not(caption)
                               : says_who_may_not(*legend);
}

bool speaks_of_time(std::string_view text) {
  return has_word(text,
                  "time|timing|runtime|duration|hour|hrs|minute|mins|second|secs|dauer|zeit|"
                  "stunden|duree|heures|tiempo|horas");
}

bool speaks_of_costs(std::string_view text) {
  return speaks_of_time(text) ||
         has_word(text, "cost|effort|distance|workload|makespan|kosten|cout|costo");
}

bool speaks_of_a_total(std::string_view text) {
  return has_word(text,
                  "total|totale|subtotal|sum|line|extended|combined|summe|gesamt|gesamtwert|"
                  "gesamtpreis|gesamtbetrag|gesamtgewicht|gesamtkosten");
}

bool speaks_of_work(std::string_view text) { return has_word(text, "job|operation|chore"); }

bool speaks_of_gains(std::string_view text) {
  return has_word(text,
                  "score|preference|rating|bid|utility|valuation|affinity|revenue|profit|pay");
}

std::optional<Tick> tick_in(const Cell& cell) {
  using enum Tick::Style;
  if (cell.empty() || cell.text.size() > kLongestTick) return std::nullopt;
  if (is_digit(cell.text[0])) {
    const auto rest = cell.text.substr(1);
    if (cell.text[0] > '1' || !(rest.empty() || is_one_of(rest, ".0|,0|.00|,00"))) return {};
    return Tick{cell.text[0] == '1', kDigit};
  }
  if (std::ranges::any_of(cell.text, is_digit)) return std::nullopt;
  const std::string word = folded(cell.text);
  if (is_one_of(word, "x|×|✓|✔|☑|✅|√")) return Tick{true, kMark};
  if (is_one_of(word, "-|–|—|☐")) return Tick{false, kMark};
  if (is_one_of(word, "yes|y|ja|oui|si|sí")) return Tick{true, kYesNo};
  if (is_one_of(word, "no|n|nein|non")) return Tick{false, kYesNo};
  if (is_one_of(word, "true|wahr|vrai|verdadero")) return Tick{true, kTrueFalse};
  if (is_one_of(word, "false|falsch|faux|falso")) return Tick{false, kTrueFalse};
  return cell.is_first_reading ? std::nullopt : later_tick(word);
}

bool is_placeholder(std::string_view text) {
  return is_one_of(text, "-|--|–|—|?|n/a|N/A|n.a.|NA|NaN|nan|NULL|null|<NA>|TBD|tbd|#N/A");
}

bool means_everyone(const Cell& cell) {
  if (cell.text.size() > kLongestPronoun) return false;
  const std::string word = folded(cell.text);
  if (is_one_of(word, "all|everyone|everybody|anyone|anybody|any|*")) return true;
  if (cell.is_first_reading) return false;
  const std::string key = bare_words(word);
  const std::size_t space = key.find(' ');
  return is_one_of(key,
                   "all|any|anyone|everyone|either|both|whoever|whole team|no preference|open to "
                   "all|alle|jeder|jede|beide|egal|beliebig|"
                   "tous|toutes|tout le monde|n importe qui|todos|todas|todo el "
                   "mundo|cualquiera|ambos") ||
         (space != kNowhere && is_one_of(key.substr(0, space), "all|any|alle") &&
          is_word_in(key.substr(space + 1),
                     "staff|rep|nurse|player|people|team|one|of them|of us|three|mitarbeiter"));
}

bool means_nobody(const Cell& cell) {
  if (cell.text.size() > kLongestPronoun) return false;
  const std::string word = folded(cell.text);
  return is_one_of(word, "none|nobody|no one") ||
         (!cell.is_first_reading &&
          is_one_of(
              word,
              "no-one|noone|niemand|keiner|keine|personne|aucun|aucune|nadie|ninguno|ninguna"));
}

bool means_something_else(std::string_view text) {
  return text.size() <= kLongestPronoun &&
         is_one_of(folded(text),
                   "ja|nein|oui|non|sí|tbc|tba|unknown|others|the "
                   "rest|\"|''|〃|↑|^|ditto|dito|idem|same|as above|same as above|see "
                   "above|s.o.|wie oben");
}

bool means_unassigned(std::string_view text) {
  return text.size() <= kLongestPronoun &&
         is_one_of(folded(text),
                   "unassigned|(unassigned)|not assigned|unallocated|vacant|nicht zugewiesen|non "
                   "assigné|non attribué|sin asignar");
}

}  // namespace evenhand::table
