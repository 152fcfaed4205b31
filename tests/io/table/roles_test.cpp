// Which column and row is what, by kind of evidence.
#include "io/table/outline.hpp"

namespace evenhand::test {
namespace {

const std::string kBoth = "Ana Ben: A=10[Ana] B=5";
const ReadOptions kTwo = {.players = "Ana,Ben"};
const ReadOptions kOne = {.players = "1"};

TEST(Roles, NumbersAreNotNames) {
  expect_readings({
      {"account,revenue,employees\nA,10,40\nB,5,\"1,200\"", "1: A=10 B=5", "", kOne},
      {"account,revenue,employees\nA,10,11-50\nB,5,500+", "error", "names no players"},
      {"client,hours,staff\nA,10,2\nB,5,1", "1: A=10 B=5", "--quantity-column staff", kOne},
      {"Dienst,Dauer,Anzahl Personen\nA,10,2\nB,5,1", "1: A=10*2 B=5", "--distinct", kOne},
      {"shift,hours,staff\nA,10,2 nurses\nB,5,1 nurse", "1: A=10 B=5", "", kOne},
      {"Objet;Nombre;Valeur\nA;2;10\nB;6;5", "1: A=10*2 B=5*6", "", kOne},
      {"job,hours,machines\nA,10,1\nB,5,1;2", "1 2: A=10[1] B=5"},
      {"job,hours,machine\nA,10,1\nB,5,1\nB,5,2", "1 2: A=10[1] B=5"},
      {"territory,accounts,revenue\nA,12,10\nB,40,5", "1: A=10 B=5", "", kOne},
      {"shift,hours,staff needed,Ana,Ben\nA,10,1,1,0\nB,5,1,1,1", kBoth},
      {"item,budget,Ana,Ben\nA,10,1,0\nB,5,1,1", kBoth},
      {"item,budget,Ana,Ben\nA,99,10,\nB,77,5,5", kBoth, "\"budget\" is only carried over"},
      {"item,Miles,Ben\nA,10,\nB,5,5", "Ben Miles: A=10[Miles] B=5", "not all sound like names"},
      {"shop,Footfall,Tills\nA,9000,4\nB,700,2\nC,850,3",
       "Footfall Tills: A={Footfall:9000 Tills:4} B={Footfall:700 Tills:2} C={Footfall:850 "
       "Tills:3}",
       "far apart"},
  });
}

TEST(Roles, NumbersBesideListsOfPeopleAreNoPlayers) {
  const auto table = [](const std::string& header, const std::string& last) {
    return header + "\nA,70,10,Ana\nB,31,5,\"Ana, Ben\"\nC,45,20," + last + "\n";
  };
  expect_readings({
      {table("item,Foo,Appraised,Wanted by", "Ben"), kBoth + " C=20[Ben]", "is taken to list who"},
      {table("Asignatura,Grupo,Horas semanales,Profesores", "Ben"), kBoth + " C=20[Ben]",
       "is taken to list who"},
      {table("item,Foo,Bar,Crew", "Ana or Ben"), "error",
       "--value-column Foo or --value-column Bar"},
      {table("item,Foo,Bar,Crew", "Ben"),
       "Bar Foo: A={Bar:10 Foo:70} B={Bar:5 Foo:31} C={Bar:20 Foo:45}", "--eligible-column Crew"},
      {"item,Bought,Ana,Ben\nA,1968,10,\nB,1955,5,5\nC,2004,9,9", kBoth + " C=9",
       "\"Bought\" is only carried over"},
  });
}

TEST(Roles, PlainNumbersAreUsedOrListed) {
  expect_readings({
      {"item,Gehalt\nA,7\nB,3", "1: A=7 B=3", "is taken for the values", kOne},
      {"item,Gehalt\nA,7\nB,3",
       "1: A=1 B=1",
       "worth 1",
       {.players = "1", .extra_columns = "Gehalt"}},
      {"item,Umfang\nA,7 pages\nB,3 pages", "1: A=7 B=3", "is taken for the values", kOne},
      {"item,zip,order no,due,Tiempo\nA,10115,77,2027-03-01,7\nB,80331,12,2027-03-02,3",
       "1: A=7 B=3", "", kOne},
      {"item,zip,year\nA,10115,2020\nB,80331,2021", "1: A=1 B=1", "worth 1", kOne},
      {"item,cost centre\nA,4100\nB,4200", "1: A=1 B=1", "worth 1", kOne},
      {"item,amount due,days overdue\nA,7,30\nB,3,12", "1: A=7 B=3", "settles it", kOne},
      {"item,value,number\nA,7,12\nB,3,6", "1: A=7 B=3", "--quantity-column number", kOne},
      {"7,A\n3,B", "error", "--header-row 0 --item-column 2 --value-column 1", kOne},
      {"name   size ip\nA    12.5gb 10.0.0.1\nB      11gb 10.0.0.2", "1: A=12.5 B=11", "", kOne},
      {"item,docs,store\nA,70,2gb\nB,31,5gb", "error", "--value-column store", kOne},
      {"item,x1,x2\nA,7,8\nB,3,9", "error", "--value-column x1 or --value-column x2", kOne},
      {"item,priority\nA,2\nB,3", "error", "--extra-columns priority makes each item worth 1",
       kOne},
      {"item,lfd\nA,4\nB,5\nC,6", "error", "--value-column lfd", kOne},
      {"item,time\nA,09:00\nB,14:30", "error", "--value-column time", kOne},
      {"item,Jan,Feb\nA,7,8\nB,3,", "error", "--value-column Jan+Feb adds them up"},
      {"item,Jan,Feb\nA,7,8\nB,3,", "1: A=15 B=3", "", {.players = "1", .value_column = "Jan+Feb"}},
      {"item,Q1,Q2,Total\nA,7,8,15\nB,3,2,5", "1: A=15 B=5", "is taken for the values", kOne},
      {"item,Jan,Ben\nA,10,\nB,5,5", "Ben Jan: A=10[Jan] B=5"},
      {"shift,von,bis\nA,22:00,06:00\nB,9:00,12:30", "1: A=8 B=3.5", "worth its length", kOne},
      {"shift,in,out\nA,22:00,06:00", "1: A=8", "", {.players = "1", .value_column = "out-in"}},
  });
}

TEST(Roles, AValueIsOfOneCopyAndInOneUnit) {
  expect_readings({
      {"item,qty,total cost\nA,4,10\nB,1,3", "1: A=2.5*4 B=3", "--value-per", kOne},
      {"item,qty,total cost\nA,3,10", "error", "does not divide exactly", kOne},
      {"item,qty,total cost\nA,3,10", "1: A=10*3", "", {.players = "1", .value_per = "copy"}},
      {"item,qty,rate,amount\nA,3,2.5,7.5\nB,1,4,4", "1: A=2.5*3 B=4", "", kOne},
      {"Artikel;Menge;Wert\nA;3,0;2,5", "1: A=2.5*3", "", kOne},
      {"Artikel;Menge;Einzelpreis;Gesamtpreis\nA;3;2,5;7,5", "1: A=2.5*3", "", kOne},
      {"task,effort,unit\nA,2,h\nB,30,min", "1: A=120 B=30", "", kOne},
      {"item,price,qty,unit\nA,2,3,kg\nB,30,1,g", "1: A=2*3 B=30", "", kOne},
      {"item,amount,currency\nA,2,EUR\nB,3,USD", "error", "write all in one currency", kOne},
      {"item,amount,currency\nA,2,EUR\nB,3,EUR", "1: A=2 B=3", "", kOne},
      {"chore,minutes,frequency\nA,2,daily\nB,3,weekly", "1: A=2 B=3", "says how often", kOne},
  });
}

TEST(Roles, ItemsAreNamedByWhatTellsThemApart) {
  expect_readings({
      {"account name,opportunity name,amount\nP,A,10\nQ,B,5", "1: A=10 B=5",
       "and not \"account name\"", kOne},
      {"ward,bed,hours\nX,A,10\nX,B,5", "1: A=10 B=5", "\"bed\" is taken for the items' names",
       kOne},
      {"player,position,skill\nA,goal,10\nB,wing,5", "Ana Ben: A=10 B=5", "", kTwo},
      {"class,hours\n7A,10\n7B,5", "1: 7A=10 7B=5", "is taken for the items' names", kOne},
      {"driver,km\nA,10\nB,5", "1: A=10 B=5", "is taken for the items' names", kOne},
  });
}

TEST(Roles, OwnersAndAbsencesAreNotEligibility) {
  expect_readings({
      {"account,amount,rep\nA,10,Ana\nB,5,Ben", "Ana Ben: A=10[Ana] B=5[Ben]",
       "--current-column rep"},
      {"account,amount,owner\nA,10,Cy\nB,5,", "Ana Ben: A=10 B=5", "today's owners", kTwo},
      {"account,amount,owner\nA,10,Ana\nB,5,Unassigned", kBoth, "an empty cell as everyone", kTwo},
      {"shift,hours,manager,Ana,Ben\nA,10,Ben,x,\nB,5,Ana,x,x", kBoth, "today's owners"},
      {"shift,hours,unavailable staff\nA,10,Ben\nB,5,", "Ana Ben: A=10 B=5", "--excluded-column",
       kTwo},
      {"Schicht;Stunden;Abwesend\nA;10;Ben\nB;5;", "Ana Ben: A=10 B=5",
       "--excluded-column Abwesend", kTwo},
      {"task,hours,who\nA,1,Ana\nB,2,Ben\nC,3,Ben", "Ana Ben: A=1[Ana] B=2[Ben] C=3[Ben]",
       "--current-column who"},
      {"task,hours,who did it last\nA,10,Ben\nB,5,Ana", "Ana Ben: A=10 B=5", "holds players' names",
       kTwo},
      {"paper,hours,conflicts\nA,10,Ben\nB,5,", "Ana Ben: A=10 B=5", "--excluded-column", kTwo},
      {"shift,hours,available\nA,10,Ana\nB,5,Ana;Ben", kBoth, "", kTwo},
      {"person,shift,hours,available\nAna,A,10,y\nBen,A,10,n\nAna,B,5,y\nBen,B,5,y", kBoth},
      {"task,hours,first choice,second choice\nA,10,Ana,\nB,5,Ben,Ana", kBoth,
       "none before another"},
      {"task,hours,rep,backup rep\nA,10,Ana,-\nB,5,Ben,Ana", kBoth, "none before another"},
  });
}

TEST(Roles, NamesAreListedInWords) {
  const auto second = [](const std::string& cell) {
    return "item,value,eligible\nA,10,Ana\nB,5,\"" + cell + "\"\n";
  };
  for (const char* cell :
       {"Ana or Ben", "Ana\u00A0or\u00A0Ben", "Ana/Ben", "Ben & Ana", "Ana + Ben", "Ana, and Ben",
        "Ana und Ben", "Ana ou Ben", "Ana y Ben", "either Ana or Ben"}) {
    expect_readings({{second(cell), kBoth}, {second(cell), kBoth, "", kTwo}});
  }
  for (const char* cell : {"alle", "Tous", "cualquiera", "All staff", "both"}) {
    expect_readings({{second(cell), kBoth, "", kTwo}});
  }
  for (const char* cell :
       {"all except Ben", "Everyone but Ben", "not Ben", "anyone (except Ben)", "alle außer Ben",
        "tous sauf Ben", "todos menos Ben", "Ana only", "nur Ana"}) {
    expect_readings({{second(cell), "Ana Ben: A=10[Ana] B=5[Ana]", "", kTwo}});
  }
  expect_readings({
      {second("all except Ben, Cy and Ana") + "C,1,Di", "Ana Ben Cy Di: A=10[Ana] B=5[Di] C=1[Di]"},
      {second("R&D"), "Ana R&D: A=10[Ana] B=5[R&D]", "may be several players"},
      {second("Tom & Sue"),
       "Ana Tom & Sue: A=10[Ana] B=5[Tom & Sue]",
       "",
       {.players = "Ana,Tom & Sue"}},
      {second("Ana (has a van), Ben"), kBoth, "such remarks set no rule"},
      {second("Ana/Ben*"), kBoth, "such remarks set no rule", kTwo},
      {second("Ana (off)"), "Ana Ana (off): A=10[Ana] B=5[Ana (off)]", "with a remark"},
      {"item,value,rep\nA,10,Ana\nB,5,Ana or Ben", kBoth},
      {"item,value,reps\nA,1,\"Roy, Ana\"\nB,2,\"Lee, Ben\"",
       "Ana Ben Lee Roy: A=1[Ana Roy] B=2[Ben Lee]", "may be one name"},
      {second("same as above"), "error", "does not say who is eligible"},
      {second("Ben;ask first"), "Ana Ben ask first: A=10[Ana] B=5[Ben ask first]",
       "may be a remark"},
      {"item,value,eligible,held\nA,10,not Ben,Ana\nB,5,,Ben",
       "Ana Ben: A=10@Ana[Ana] B=5@Ben",
       "named only as a holder",
       {.current_column = "held"}},
  });
}

TEST(Roles, HeadersMayHoldMoreThanAPlayersName) {
  expect_readings({
      {"item,Ana's value,Ben's value\nA,10,\nB,5,5", kBoth},
      {"item,Value to Ana,Value to Ben\nA,10,\nB,5,5", kBoth, "", kTwo},
      {"item,value,Ana wants?,Ben wants?\nA,10,y,n\nB,5,y,y", kBoth, "", kTwo},
      {"item,value,Ana (off),Ben (off)\nA,10,,x\nB,5,x,",
       "Ana (off) Ben (off): A=10[Ben (off)] B=5[Ana (off)]", "who may not"},
      {"shop,value,Parking,Pharmacy\nA,10,y,n", "Parking Pharmacy: A=10[Parking]",
       "not all sound like names"},
  });
}

TEST(Roles, MarksAreReadByTheWholeGrid) {
  const std::string header = "shift,hours,Ana,Ben\n";
  expect_readings({
      {header + "A,10,✓,✗\nB,5,✓,✓", kBoth},
      {header + "A,10,✓,x\nB,5,✓,✓", kBoth, "an x is read as no"},
      {header + "A,10,✓,\nB,5,x,✓", kBoth, "an x is read as yes"},
      {header + "A,10,available,on leave\nB,5,available,available", kBoth},
      {header + "A,10,,off\nB,5,,", kBoth, "an empty cell is read as yes", kTwo},
      {"Rota (x = cannot work)\n" + header + "A,10,x,\nB,5,x,x", kBoth, "though the table says"},
      {"Rota (x = can work; blank = off)\n" + header + "A,10,x,\nB,5,x,x", kBoth},
  });
}

TEST(Roles, AGridMayHaveARowForEachPlayer) {
  const ReadOptions turned = {.transpose = "true"};
  expect_readings({
      {",A,B\nAna,10,5\nBen,,5", kBoth, "", turned},
      {"Rota\nNurse,A,B\nAna,x,x\nBen,,x\nHours,10,5", kBoth, "", turned},
      {"Name,Email,A,B,Total\nAna,a@example.org,10,5,15\nBen,b@example.org,,5,5\nTotal,,10,10,20",
       kBoth, "no item is taken from \"Email\" and \"Total\"", turned},
      {"Reviewer,A,B\n(pages),10,5\nAna,yes,yes\nBen,COI,yes", kBoth, "", turned},
      {",A,B\nAna,10,5\nBen,ten,5", "error", "row 3, column 2: \"ten\" is not a number", turned},
      {"Person,Can do\nAna,A;B\nBen,B", "error", "a row for each player and item"},
      {"Heir,A,B\nAna,10,5\nBen,,5", "error", "--transpose"},
      {",A,B\nAna,10,5\nBen,,5", "error", "--transpose", kTwo},
      {",Job 1,Job 2\nAna,10,5\nBen,,5", "error", "--transpose"},
      {",A,B\nWorker 1,10,5\nWorker 2,,5", "error", "--transpose"},
      {"Name,A,B\nAna,x,x\nBen,,x", "A B: Ana=1 Ben=1[B]", "--transpose"},
  });
}

TEST(Roles, RowsThatAreNoItemsAreLeftOut) {
  const std::string list = "item,value\nA,100\nB,50\n";
  const std::string items = "1: A=100 B=50";
  const std::string four = items + " C=20 D=30";
  expect_readings({
      {list + "Average,75", items, "left out", kOne},
      {list + "Gesamtergebnis,150\nMittelwert,75\nMax,100", items, "all left out", kOne},
      {list + "All Saints,7", "1: A=100 All Saints=7 B=50", "", kOne},
      {list + "Zwischensumme,150\nC,20\nD,30\nZwischensumme,50\nSumme,200", four, "all left out",
       kOne},
      {"item,value,k\nN,150,\nA,100,p\nB,50,p\nS,50,\nC,20,q\nD,30,q", four, "all left out", kOne},
      {list + "C,20\nD,30\nYhteensä,200", four + " Yhteensä=200", "is the sum of other rows", kOne},
      {list + "C,20\nD,30\nYhteensä,200", four, "", {.players = "1", .total_row = "skip"}},
      {"item,value\nNORTH\nAa,1\nSOUTH\nBb,2", "1: Aa=1 Bb=2", "taken for a heading", kOne},
      {list + "Total,150\nPer person,75", items, "all left out", kOne},
      {"item,Ana,Ben\nFTE,1,1\nA,10,\nB,5,5", kBoth + " FTE=1", "--skip-rows 2"},
      {"item,value\n-,(EUR)\nA,100\nB,50", items, "a row of units", kOne},
      {list + "Subtotal,150\nVAT 20%,30\nTotal,180", items + " VAT 20%=30", "--skip-rows 5", kOne},
      {list + "of which new,30", items + " of which new=30", "--skip-rows 4", kOne},
      {"item,value,include?\nA,100,yes\nB,50,no", items, "rows that should not count", kOne},
      {"size,name\n1.5G,a\n300M,b\n750M,c\n2.6G,.", "1: .=2600 a=1500 b=300 c=750",
       "is the sum of other rows", kOne},
      {"item\n# Kitchen\nA\nB", "1: A=1 B=1", "taken for a note", kOne},
      {list + "Note: figures are for 2026", items, "taken for a note", kOne},
      {list + "\nTarget per rep,70", items + " Target per rep=70", "--skip-rows 5", kOne},
      {"item,Revenue,,who\n,2025,2026,\nA,9,10,Ana\nB,4,5,Ana;Ben",
       kBoth,
       "",
       {.value_column = "Revenue 2026"}},
      {"shift,hours,Available,\n,,Ana,Ben\nA,10,x,\nB,5,x,x", kBoth},
  });
}

TEST(Roles, TheFirstEditionKeepsItsReading) {
  const ReadOptions first = {.edition = "1"};
  const ReadOptions first_of_one = {.players = "1", .edition = "1"};
  expect_readings({
      {"account,revenue,employees\nA,10,40\nB,5,3", "3 40: A=10[40] B=5[3]", "", first},
      {"account,amount,rep\nA,1,Ana\nB,2,Ben", "Ana Ben: A=1[Ana] B=2[Ben]", "owners", first},
      {"item,Q1,Q2\nA,7,8", "Q1 Q2: A={Q1:7 Q2:8}", "", first},
      {"item,value,who\nA,1,alle\nB,2,Ana or Ben", "Ana or Ben alle: A=1[alle] B=2[Ana or Ben]",
       "several players", first},
      {"item,Durée\nA,7", "1: A=1", "worth 1", first_of_one},
      {"item,qty,total value\nA,4,10", "1: A=10*4", "", first_of_one},
      {"item,value\nA,1\nB,2\nAll items,3", "1: A=1 All items=3 B=2", "", first_of_one},
      {"task,effort,unit\nA,2,h\nB,30,min", "1: A=2 B=30", "", first_of_one},
  });
}

}  // namespace
}  // namespace evenhand::test
