#pragma once

#include "base/error.h"
#include "io/load_context.h"
#include "io/state/json.h"
#include "settings/axis.h"
#include "settings/versus.h"

namespace shadelab {

/// Reads the parts that scene files and screenshots share, and says where in the file anything is wrong.
class SettingsReader {
public:
    /// `text` is the JSON's own, for finding lines.
    SettingsReader(const fs::path& path, std::string text, LoadContext& context)
        : folder_(path.parent_path()), name_(toString(path)), text_(std::move(text)), context_(context) {}

    Json parse() const;
    /// Returns the file's "version", and refuses one above `newest`.
    int checkVersion(const Json& json, int newest) const;
    /// The object's "settings", and its "lights".
    SettingEdits readSettings(const Json& json);
    /// The object's "versus".
    std::optional<Versus> readVersus(const Json& json);
    /// The object's "sheet".
    std::optional<SheetPlan> readSheet(const Json& json);

    /// Warns of a key that is not known, with its nearest match.
    bool isKnown(const std::string& key, const std::vector<std::string_view>& known);
    void warnOfUnknownKeys(const Json& object, const std::vector<std::string_view>& known);
    /// The parser keeps no positions, so a key is placed by its first appearance, and only if that is its
    /// only one.
    Location locate(std::string_view key, bool evenIfRepeated = false) const;

    /// Runs `read`, and says where any error arose.
    template <typename Read>
    auto within(const std::string& owner, std::string_view key, const Read& read) const {
        try {
            return read();
        } catch (const InputError& error) {
            throw InputError("{}: {}{}{}: {}", toString(locate(key)), owner, owner.empty() ? "" : ".", key,
                             error.what());
        }
    }

private:
    /// An array of objects that each have a "key" and its "values".
    std::vector<Axis> readLists(const Json& json);
    /// Empty, with a warning, if the file is missing.
    std::string findFile(const std::string& name, std::string_view key);

    fs::path folder_;
    std::string name_;
    std::string text_;
    LoadContext& context_;
    std::set<std::string> unknownKeys_;
};

} // namespace shadelab
