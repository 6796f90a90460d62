#include "settings/named_view.h"

#include "base/error.h"
#include "base/text.h"
#include "settings/value_text.h"

#include <optional>

namespace shadelab {

NamedView parseNamedView(std::string_view text) {
    std::string name;
    std::array<std::optional<dvec3>, 2> points;
    std::string_view rest = trim(text);
    for (size_t equals = rest.find('='); equals != std::string_view::npos; equals = rest.find('=')) {
        const size_t key = parseChoice(trim(rest.substr(0, equals)), {"eye", "target", "name"});
        rest.remove_prefix(equals + 1);
        const std::string value = takeValue(rest);
        if (key < points.size()) {
            points[key] = parseVector(value);
        } else {
            name = value;
        }
    }
    if (!trim(rest).empty() || !points[0] || !points[1] || points[0] == points[1]) {
        throw InputError(
            "'{}' needs an eye and a target apart from it; write it like name=Door eye=0,2,4 target=0,2,0",
            text);
    }
    return {name, *points[0], *points[1]};
}

std::string formatNamedView(const NamedView& view) {
    return fmt::format("{}eye={} target={}",
                       view.name.empty() ? "" : fmt::format("name={} ", quotedIfNeeded(view.name)),
                       formatVector(view.eye), formatVector(view.target));
}

} // namespace shadelab
