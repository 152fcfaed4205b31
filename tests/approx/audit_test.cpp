#include "approx/audit.hpp"

#include <gtest/gtest.h>

#include <functional>
#include <stdexcept>
#include <string>

#include "evenhand/instance.hpp"

namespace evenhand::approx {
namespace {

// Player 1 owns pieces 0 and 1, and so blocks player 0's edge of pieces 1 and 2.
struct Scene {
  Scene() {
    allocation.add({1, {0, 1}});
    allocation.thin.lock({0, 1, 2});
    stack.waiting.resize(3);
    stack.layers = {{.addable = {}, .blocking = {0}},
                    {.addable = {{0, {1, 2}}}, .blocking = {1}, .d = 1, .z = 1}};
    tuples.resize(2);
    tuples[0].blocking = {0};
    tuples[1].addable = {0, {1, 2}};
    tuples[1].blocking = {1};
  }

  void add_waiting(PlayerId player, const Bundle& bundle) {
    stack.waiting[player] = bundle;
    ++stack.waiting_count;
  }

  Instance instance{{{"a"}, {"b"}, {"c"}}, {{.name = "x", .value = 1, .quantity = 6}}};
  Deadline never;
  graph::Pacer pacer{never};
  Resources resources{instance.data(), pacer};
  PartialAllocation allocation{resources, {.target = 8, .small = 2, .big = 2}, pacer};
  graph::DisjointPaths paths{allocation.fat_graph, allocation.matching, pacer};
  Framework framework;
  LayerStack stack;
  std::vector<Tuple> tuples;
};

std::string complaint(const std::function<void()>& audit) {
  try {
    audit();
    return "";
  } catch (const std::logic_error& error) {
    return error.what();
  }
}

TEST(Audit, NamesWhatADamagedStackOfLayersBreaks) {
  const std::vector<std::pair<std::string, void (*)(Scene&)>> cases = {
      {"", [](Scene&) {}},
      {"Fact 1", [](Scene& scene) { scene.stack.layers.push_back(scene.stack.layers[1]); }},
      {"Fact 2",
       [](Scene& scene) {
         scene.add_waiting(1, {2, 3});
       }},
      {"Fact 3", [](Scene& scene) { scene.stack.layers[1].blocking.push_back(2); }},
      {"Invariant 1",
       [](Scene& scene) {
         scene.add_waiting(2, {3, 4});
       }},
      {"Invariant 2", [](Scene& scene) { scene.stack.layers[1].addable[0].player = 2; }},
      {"Invariant 3", [](Scene& scene) { scene.stack.layers[1].z = 0; }},
      {"Invariant 4", [](Scene& scene) { scene.stack.layers[1].d = 0; }},
      {"the canonical decomposition",
       [](Scene& scene) {
         scene.add_waiting(1, {3, 4});
       }},
      {"the growth of layers", [](Scene& scene) { scene.stack.layers.emplace_back(); }},
      {"the bound on addable edges", [](Scene& scene) { scene.stack.layers[1].blocking = {}; }},
      {"minimality",
       [](Scene& scene) {
         scene.stack.layers[1].addable[0].bundle = {1, 2, 3};
       }},
      {"being blocked",
       [](Scene& scene) {
         scene.stack.layers[1].addable[0].bundle = {2, 3};
       }},
  };
  for (const auto& [claim, damage] : cases) {
    Scene scene;
    damage(scene);
    const std::string found = complaint([&] {
      LayeredAudit().passes(scene.allocation, scene.stack, scene.paths, scene.framework);
    });
    EXPECT_TRUE(claim.empty() ? found.empty() : found.starts_with(claim)) << claim << ": " << found;
  }
}

TEST(Audit, NamesWhatADamagedStackOfTuplesBreaks) {
  Scene scene;
  AfsAudit audit;
  const auto run = [&] { audit.passes(scene.allocation, scene.tuples); };
  EXPECT_EQ(complaint(run), "");
  EXPECT_EQ(complaint(run), "the fall of the signature does not hold");
  scene.tuples[1].addable.player = 2;
  EXPECT_EQ(complaint(run), "the path invariant does not hold");
}

TEST(Audit, NoDualComesOfASearchThatIsNotStuck) {
  const Scene scene;
  const std::vector<PlayerId> reached = {0, 1};
  EXPECT_THROW(layered_dual(scene.allocation, reached), std::logic_error);
  EXPECT_THROW(afs_dual(scene.allocation, reached), std::logic_error);
}

}  // namespace
}  // namespace evenhand::approx
