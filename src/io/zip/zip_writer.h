#pragma once

#include <map>
#include <string>

namespace shadelab {

/// An archive's bytes, given those of its files by their names. Throws InputError.
std::string encodeZip(const std::map<std::string, std::string>& files);

} // namespace shadelab
