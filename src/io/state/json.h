#pragma once

#include "base/files.h"
#include "base/warnings.h"
#include "settings/setting_text.h"

#include <nlohmann/json_fwd.hpp>

namespace shadelab {

using Json = nlohmann::ordered_json;

/// Parses JSON as people write it, with comments and trailing commas. Throws InputError with file and line.
Json parseJson(std::string_view text, std::string_view fileName);

/// False for text with comments or trailing commas, which writing it again would lose.
bool isStrictJson(std::string_view text);

/// Replaces each string that is a value, at any depth.
void replaceStrings(Json& json, const std::function<std::string(std::string_view)>& replace);

/// Indented, and ending in a newline.
std::string formatJson(Json json);

/// A JSON value as a flag would spell it: true is "on", [1, 2, 3] is "1,2,3".
std::string jsonToText(const Json& value, std::string_view separator = ",");

/// Reads the value of a setting. Throws InputError if the key or the value is bad.
SettingEdit editFromJson(const std::string& key, const Json& value);

/// The edits as a "settings" object, with the paths that `store` gives for the files that they name.
Json editsToJson(const SettingEdits& edits, const PathMap& store);

/// A setting's current value, in the JSON type that suits it.
Json settingToJson(const Settings& settings, const Setting& setting);

} // namespace shadelab
