#pragma once

#include "base/math.h"

#include <string>
#include <string_view>
#include <vector>

/// Values as users spell them in flags and scene files. Each parser throws an InputError that says how.
namespace shadelab {

constexpr double kLargestCoordinate = 1e30;

double parseNumberIn(std::string_view text, double min, double max);
int parseIntegerIn(std::string_view text, int min, int max);

/// `count` numbers between commas. `shape` shows the user what is wanted: "x,y,z".
std::vector<double> parseNumbers(std::string_view text, size_t count, std::string_view shape);

dvec3 parseVector(std::string_view text);

/// "r,g,b", or one number for a grey.
dvec3 parseColor(std::string_view text);

bool parseSwitch(std::string_view text);

/// "1280x720".
ivec2 parseSize(std::string_view text);

/// The index of `text` among `choices`, in any letter case.
size_t parseChoice(std::string_view text, const std::vector<std::string_view>& choices);

/// With as many digits as it takes to read back the same value.
std::string formatVector(const dvec3& vector);

/// Both halves of "NAME=VALUE", trimmed. `example` shows the user what is wanted.
std::pair<std::string_view, std::string_view> splitNamedValue(std::string_view item,
                                                              std::string_view example);

/// For items of NAME=VALUE. Takes a value in quotes, or else all up to the word that holds the next equals
/// sign.
std::string takeValue(std::string_view& rest);
std::string quotedIfNeeded(const std::string& value);

} // namespace shadelab
