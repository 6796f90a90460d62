#pragma once

#include "measure/choice/advice.h"

namespace shadelab {

/// In words, for the page.
struct AdviceContext {
    std::string subject;
    std::string setUp;   ///< The renderer, the size, and what the errors are against.
    std::string command; ///< It fails if the choice is over the budget.
};

/// One page of HTML that holds its pictures. With a budget of 0 it only lists the variants.
std::string advicePage(const Advice& advice, const AdviceContext& context);

} // namespace shadelab
