#include "lp/master.hpp"

// Takes the place of clp_master.cpp when EVENHAND_WITH_CLP is off.
namespace evenhand {

std::unique_ptr<Master> make_clp_master() { return nullptr; }
bool has_clp() { return false; }

}  // namespace evenhand
