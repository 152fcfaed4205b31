#include "io/table/cells/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "io/table/cells/number_text.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

struct Words {
  Role role;
  std::string_view usual;
  std::string_view vague = {};
};

constexpr std::string_view kPlayerWords =
    "player|person|agent|rep|representative|salesperson|salesrep|employee|worker|member|heir|"
    "assignee|owner|manager|reviewer|nurse|recipient|participant|machine|mitarbeiter|personne|"
    "persona";

constexpr std::array<Words, 5> kItemTable = {{
    {Role::kItem,
     "item|account|task|job|shift|gift|good|asset|object|customer|client|company|lead|project|"
     "product|chore|ticket|paper|donation|heirloom|artikel|aufgabe|kunde|article|tache|compte|"
     "articulo|tarea|cuenta",
     "name|title|description|id|label|nom|nombre"},
    {Role::kValue,
     "value|amount|hour|weight|revenue|worth|price|cost|point|minute|duration|effort|sales|score|"
     "utility|valuation|size|hrs|arr|wert|betrag|umsatz|stunden|valeur|montant|heures|valor|"
     "importe|horas"},
    {Role::kEligible,
     "eligible|eligibility|qualified|allowed|candidate|people|staff|who|players|persons|agents|"
     "reps|representatives|salespeople|employees|workers|members|heirs|assignees|reviewers|nurses|"
     "recipients|machines"},
    {Role::kPlayer, kPlayerWords},
    {Role::kQuantity, "quantity|qty|copies|count|anzahl|quantite|cantidad"},
}};

constexpr std::array<Words, 4> kPlayerTable = {{
    {Role::kPlayer, kPlayerWords, "name|people|staff|who|nom|nombre"},
    {Role::kShare, "share|fte|weight|entitlement|anteil"},
    {Role::kStart, "start|head start|starting value|starting total|start value"},
    {Role::kMaxItems, "max items|maxitems|maximum items|item limit|max|maximum|limit"},
}};

constexpr std::string_view kFaintItems =
    "deal|opportunity|issue|summary|subject|story|test|suite|spec|file|case|order|route|trip|"
    "delivery|visit|store|site|property|territory|proposal|submission|application|course|lesson|"
    "session|slot|duty|activity|student|pupil|patient|guest|bezeichnung|gegenstand|schicht|dienst|"
    "auftrag|projekt|firma|produkt|objet|designation|libelle|projet|produit|dossier|garde|"
    "cliente|turno|proyecto|producto|empresa|objeto|descripcion";
constexpr std::string_view kFaintValues =
    "time|runtime|second|sec|secs|ms|min|mins|days|weeks|length|load|workload|budget|balance|"
    "profit|margin|income|turnover|mrr|acv|spend|fee|salary|pay|estimate|appraisal|total|sum|"
    "volume|"
    "distance|km|mile|kg|mass|memory|bytes|mb|gb|pages|words|visits|skill|rating|difficulty|"
    "appraised|valued|estimated|amt|width|height|depth|area|sqft|sqm|credit|complexity|"
    "dauer|zeit|minuten|sekunden|punkte|preis|kosten|gewicht|aufwand|summe|gesamt|std|duree|temps|"
    "prix|cout|poids|charge|affaires|ca|ventes|duracion|tiempo|minutos|puntos|precio|coste|costo|"
    "peso|monto|ventas|ingresos|facturacion";
constexpr std::string_view kValueEndings = "wert|umsatz|stunden|betrag|preis|kosten|dauer|aufwand";
constexpr std::string_view kFaintPlayers =
    "attorney|lawyer|solicitor|instructor|coach|auditor|analyst|therapist|carer|inspector|referee|"
    "examiner|caseworker|"
    "lehrer|lehrkraft|professeur|enseignant|profesor|conductor|chauffeur|driver|teacher|tutor|"
    "technician|engineer|developer|volunteer|doctor|grader|marker|consultant|"
    "advisor|courier|cleaner|bearbeiter|betreuer|vertreter|verkaufer|fahrer|erbe|zustandig|"
    "verantwortlich|employe|commercial|vendeur|responsable|heritier|empleado|vendedor|comercial|"
    "trabajador|heredero";
constexpr std::string_view kFaintEligible =
    "wanted|interested|profesores|conductores|interessenten|interesados|available|availability|"
    "trained|certified|permitted|can|wer|verfugbar|berechtigt|qualifiziert|"
    "geeignet|personen|personal|mitarbeitende|qui|disponible|eligibles|autorise|habilite|personnel|"
    "commerciaux|quien|quienes|elegible|autorizado|vendedores|trabajadores";
constexpr std::string_view kPeople =
    "staff|people|personal|personen|personnel|personalbedarf|headcount|review|cover";
constexpr std::string_view kNeeded =
    "needed|required|wanted|benotigt|benotigte|bedarf|requis|requises|necessaire|necesario|"
    "necesaria|requerido";

// The noun that a phrase is about: "revenue" in "annual revenue in EUR".
std::string_view head_word(std::string_view key) {
  auto words = split(key, " ");
  const auto link =
      std::ranges::find_if(words, [](auto word) { return is_one_of(word, "in|per"); });
  words.erase(link, words.end());
  const auto is_tail = [](std::string_view word) {
    return is_one_of(word, "name|names|id|no|number|code|title|each|eur|usd|gbp|chf|€|£|¥") ||
           (word.size() == 4 && all_digits(word));
  };
  while (!words.empty() && is_tail(words.back())) words.pop_back();
  return words.empty() ? std::string_view() : words.back();
}

std::optional<Meaning> look_up(std::string_view key, std::span<const Words> table) {
  for (const Words& words : table) {
    if (key == bare_words(name_of(words.role))) return Meaning{words.role, Strength::kOwn};
  }
  for (const Words& words : table) {
    if (is_word_in(key, words.usual)) return Meaning{words.role, Strength::kUsual};
    if (is_word_in(key, words.vague)) return Meaning{words.role, Strength::kVague};
  }
  return std::nullopt;
}

// As in "max accounts".
bool limits_items(std::string_view key) {
  const auto words = split(key, " ");
  return words.size() == 2 && is_one_of(words[0], "max|maximum") && words[1].ends_with('s') &&
         is_word_in(words[1], kItemTable.front().usual);
}

std::optional<Meaning> phrase_meaning(std::string_view key, std::span<const Words> table) {
  const auto words = split(key, " ");
  const auto has = [&](std::string_view some) {
    return std::ranges::any_of(words, [&](auto word) { return is_one_of(word, some); });
  };
  // These turn the sense of the noun: "not eligible", "current owner", "number of reps".
  if (has("not|non|excluded|ineligible|except|current|previous|former|old|of")) return {};
  const bool opens_eligible =
      !words.empty() && is_one_of(words[0], "eligible|qualified|allowed|who");
  const auto meaning = look_up(opens_eligible ? words[0] : head_word(key), table);
  // "Employee count" is no number of copies, nor is "max hours" a number of items.
  if (!meaning || meaning->strength == Strength::kVague || meaning->role == Role::kQuantity ||
      meaning->role == Role::kMaxItems) {
    return std::nullopt;
  }
  return Meaning{meaning->role, Strength::kPhrase};
}

// "Staff needed" and "number of copies", but not "hours needed" or "number of employees".
bool counts_copies(std::string_view key) {
  constexpr std::string_view kPieces =
      "copies|pieces|pcs|menge|stuck|stuckzahl|exemplare|exemplaires|unidades|qte|personalbedarf";
  const bool is_need = has_word(key, kNeeded);
  return (is_need || has_word(key, kPieces)) &&
         std::ranges::all_of(split(key, " "), [&](auto word) {
           if (is_one_of(word, kPieces) ||
               is_one_of(word, "number|no|of|how|many|min|anzahl|nombre|numero|de|d"))
             return true;
           return is_need && (is_word_in(word, kNeeded) || is_word_in(word, kPlayerWords) ||
                              is_word_in(word, kFaintPlayers) || is_word_in(word, kPeople) ||
                              is_word_in(word, "slot|unit|qty|quantity"));
         });
}

std::optional<Role> faint_role(std::string_view header) {
  const std::string key = header_key(header);
  const auto words = split(key, " ");
  if (words.empty()) return std::nullopt;
  if (counts_copies(key)) return Role::kQuantity;
  const std::string_view head = head_word(key);
  const bool is_turned = has_word(key, "current|previous|former|old|of|last");
  if (is_word_in(words[0], kFaintEligible) || is_word_in(head, kFaintEligible))
    return Role::kEligible;
  if ((is_word_in(words[0], kFaintPlayers) || is_word_in(words[0], kPlayerWords)) &&
      has_word(key, "moglich|possible|posible|option"))
    return Role::kEligible;
  if (!is_turned && is_word_in(head, kFaintPlayers)) {
    return is_one_of(head, kFaintPlayers) ? Role::kPlayer : Role::kEligible;
  }
  if (is_word_in(head, kFaintItems) || is_one_of(words[0], "nom") ||
      (words.size() > 1 && words.back() == "name"))
    return Role::kItem;
  const bool ends_as_value = std::ranges::any_of(
      split(kValueEndings, "|"), [&](auto ending) { return head.ends_with(ending); });
  if (may_count_copies(header)) return std::nullopt;
  if (ends_as_value || has_word(header, kFaintValues) || has_word(header, kItemTable[1].usual))
    return Role::kValue;
  return std::nullopt;
}

// What the first edition overlooked: "unavailable staff", "cost code", "associated company".
bool is_turned_around(std::string_view header, Role role) {
  if (role == Role::kEligible || role == Role::kPlayer) {
    return says_who_may_not(header) ||
           (has_word(header_key(header), "who") &&
            has_word(header_key(header), "did|last|previously|currently|had|was|gave|paid"));
  }
  if (role == Role::kValue) return is_label_header(header);
  return role == Role::kItem && has_word(header, "associated|related|parent");
}

}  // namespace

std::string_view name_of(Role role) {
  constexpr std::array<std::string_view, kRoleCount> kNames = {
      "item", "value", "eligible", "player", "quantity", "share", "start", "max_items"};
  return kNames[static_cast<int>(role)];
}

Message flag_of(Role role) { return flag_for(std::string(name_of(role)) + "_column"); }

const std::string& option_for(Role role, const ReadOptions& options) {
  constexpr std::array kMembers = {&ReadOptions::item_column, &ReadOptions::value_column,
                                   &ReadOptions::eligible_column, &ReadOptions::player_column,
                                   &ReadOptions::quantity_column};
  return options.*kMembers.at(static_cast<int>(role));
}

Vocabulary Vocabulary::of_items(const ReadOptions& options) {
  Vocabulary vocabulary;
  vocabulary.is_first_reading_ = table::is_first_reading(options);
  for (const Words& words : kItemTable) {
    const std::string& header = option_for(words.role, options);
    // One or two characters may be a column's number or letter, and so match any cell.
    if (header.size() > 2) vocabulary.flagged_.emplace_back(folded(header), words.role);
  }
  return vocabulary;
}

Vocabulary Vocabulary::of_edition(bool is_first) {
  Vocabulary vocabulary;
  vocabulary.is_first_reading_ = is_first;
  return vocabulary;
}

Vocabulary Vocabulary::of_players(const ReadOptions& options) {
  Vocabulary vocabulary;
  vocabulary.is_first_reading_ = table::is_first_reading(options);
  vocabulary.for_players_ = true;
  return vocabulary;
}

std::optional<Meaning> Vocabulary::meaning(std::string_view header) const {
  if (header.size() > kLongestHeader) return std::nullopt;
  for (const auto& [name, role] : flagged_) {
    if (name == folded(header)) return Meaning{role, Strength::kFlag};
  }
  auto meaning = listed_meaning(header);
  if (for_players_ || is_first_reading_) return meaning;
  if (const auto role = meaning ? std::nullopt : faint_role(header))
    meaning = {*role, Strength::kFaint};
  return meaning && is_turned_around(header, meaning->role) ? std::nullopt : meaning;
}

std::optional<Meaning> Vocabulary::listed_meaning(std::string_view header) const {
  const auto table = for_players_ ? std::span<const Words>(kPlayerTable) : kItemTable;
  if (const auto meaning = look_up(bare_words(header), table)) return meaning;
  const std::string key = header_key(header);
  if (auto meaning = look_up(key, table)) {
    meaning->strength = std::min(meaning->strength, Strength::kUsual);
    return meaning;
  }
  if (for_players_ && limits_items(key)) return Meaning{Role::kMaxItems, Strength::kPhrase};
  return phrase_meaning(key, table);
}

Message Vocabulary::missing_header(const Sheet& sheet) const {
  if (for_players_) return "a table of players needs a header with a column \"player\"";
  Message columns;
  const std::int32_t row = sheet.row_count() / 2;
  for (const bool is_value : {false, true}) {
    for (std::int32_t index = 0; index < sheet.cell_count(row); ++index) {
      const Cell cell = sheet.nth(row, index);
      if (looks_numeric(cell) != is_value) continue;
      columns = say(
          "{} {}", columns,
          flag_with(is_value ? "value_column" : "item_column", std::to_string(cell.column + 1)));
      break;
    }
  }
  return say(
      "there is no header such as \"item,value,eligible\"; add one, point to it with --header-row, "
      "or {} with --header-row=0{}",
      sheet.column_count() > 1 ? "read the columns by their numbers"
                               : "take each line for an item worth 1",
      columns);
}

bool is_measure_name(std::string_view header) {
  const std::string key = header_key(header);
  if (is_one_of(key, "miles|min|fee")) return false;  // which are people's names too
  return is_word_in(key, kFaintValues) || is_word_in(key, kItemTable[1].usual) ||
         may_count_copies(header);
}

bool has_usual_value_word(std::string_view header) { return has_word(header, kItemTable[1].usual); }

bool asks_for_people(std::string_view header) {
  return has_word(header, kPlayerWords) || has_word(header, kFaintPlayers) ||
         has_word(header, kPeople);
}

bool names_a_dealing(std::string_view header) {
  return is_word_in(
      head_word(header_key(header)),
      "deal|opportunity|order|case|issue|delivery|auftrag|dossier|projekt|projet|proyecto");
}

bool names_a_shift(std::string_view header) {
  return is_word_in(head_word(header_key(header)), "shift|duty|slot|dienst|schicht|garde|turno");
}

bool names_a_customer(std::string_view header) {
  return is_word_in(head_word(header_key(header)),
                    "account|customer|client|company|kunde|compte|cuenta");
}

bool is_one_of_several_choices(std::string_view header) {
  constexpr std::string_view kRanks = "first|second|third|st|nd|rd|th|main|other|erste|zweite|er|e";
  constexpr std::string_view kChoices =
      "choice|option|preference|primary|secondary|backup|alternate|alternative|wahl|vertretung|"
      "choix|suppleant|opcion|suplente";
  if (header.size() > kLongestHeader) return false;
  std::string key = header_key(header);
  bool is_ranked = std::ranges::any_of(key, is_digit);
  std::ranges::replace_if(key, is_digit, ' ');
  std::string stem;
  for (const std::string_view word : split(key, " ")) {
    const bool is_rank = is_one_of(word, kRanks) || is_one_of(word, kChoices);
    is_ranked = is_ranked || is_rank;
    if (!is_rank) (stem += stem.empty() ? "" : " ") += word;
  }
  if (!is_ranked || stem.empty()) return has_word(key, kChoices);
  const auto meaning = Vocabulary::of_edition(false).meaning(stem);
  return meaning && (meaning->role == Role::kPlayer || meaning->role == Role::kEligible);
}

}  // namespace evenhand::table
