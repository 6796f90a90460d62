#pragma once

#include "base/files.h"
#include "render/user_shader/user_programs.h"

#include <mutex>

namespace shadelab {

/// Reads the users' shaders that settings name, and keeps them. Only a driver can compile one, so whoever
/// draws tells the library what came of that. It may be used from any thread.
class ShaderLibrary {
public:
    /// All that is known of one value of `shader`.
    struct State {
        std::shared_ptr<const UserShader>
            drawing;                        ///< The latest version that is not known to fail; may be null.
        std::optional<ShaderReport> report; ///< Of that one, once it has been compiled.
        std::string fault;                  ///< Why that is not the file as it is now; empty if it is.
        std::shared_ptr<const UserShader> latest; ///< The file as it was last read; null if it could not be.
    };

    /// With `keepsLastGood`, a file that cannot be read is not thrown.
    explicit ShaderLibrary(bool keepsLastGood = false) : keepsLastGood_(keepsLastGood) {}

    /// Throws InputError.
    std::shared_ptr<const UserShader> shaderFor(const std::string& source);
    State stateOf(const std::string& source);
    void noteReport(const std::shared_ptr<const UserShader>& shader, const ShaderReport& report);
    /// Reads each file again when it is next needed. One that has changed is a new version.
    void reload();

private:
    struct Version {
        std::shared_ptr<const UserShader> shader;
        std::optional<ShaderReport> report;

        bool fails() const { return report && !report->error.empty(); }
    };

    struct Entry {
        std::vector<Version> versions; ///< From the last that compiled to the latest.
        std::string readError;
        bool isStale = true;
    };

    static void refresh(Entry& entry, const std::string& source);

    bool keepsLastGood_;
    std::mutex mutex_;
    std::map<std::string, Entry> entries_;
};

/// Both files that a value of `shader` may stand for, whether they exist or not.
std::vector<fs::path> shaderFilesOf(const std::string& source);

} // namespace shadelab
