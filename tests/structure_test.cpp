#include "base/text.h"
#include "settings/techniques.h"
#include "tests/support/folder.h"
#include "tests/support/picture.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <map>
#include <regex>

namespace shadelab::test {

namespace {

/// From the bottom. Each includes only itself and those before it.
const std::vector<std::string_view> kLayers = {
    "base",   "glsl",    "image", "geometry", "material", "settings", "scene",   "io",     "gl",  "shading",
    "render", "engines", "draw",  "measure",  "teach",    "document", "session", "viewer", "app", "importer"};

/// The text of each file below a folder of the repository, by its path from there.
std::map<std::string, std::string> textsIn(std::string_view folder) {
    std::map<std::string, std::string> files;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(sourcePath(folder))) {
        if (entry.is_regular_file()) {
            files[entry.path().lexically_relative(sourcePath(folder)).generic_string()] =
                readFile(entry.path(), 1 << 20);
        }
    }
    return files;
}

/// Each file of src/, paired with each header that it includes.
std::vector<std::pair<std::string, std::string>> listIncludes() {
    std::vector<std::pair<std::string, std::string>> includes;
    for (const auto& [file, text] : textsIn("src")) {
        for (std::string_view line : split(text, '\n')) {
            if (takeWord(line) == "#include") {
                includes.emplace_back(file, takeWord(line).substr(1));
            }
        }
    }
    return includes;
}

size_t layerOf(std::string_view path) {
    return std::find(kLayers.begin(), kLayers.end(), path.substr(0, path.find('/'))) - kLayers.begin();
}

TEST(Structure, IncludesPointOnlyDownwards) {
    int checked = 0;
    for (const auto& [file, header] : listIncludes()) {
        if (layerOf(header) < kLayers.size()) {
            EXPECT_LT(layerOf(file), kLayers.size()) << file << " is in no layer";
            EXPECT_LE(layerOf(header), layerOf(file)) << file << " includes " << header;
            EXPECT_FALSE(file.starts_with("gl/") && !header.starts_with("gl/") &&
                         layerOf(header) > layerOf("geometry/"))
                << file << " must know no scene, and includes " << header;
            ++checked;
        }
    }
    EXPECT_GT(checked, 500);
}

TEST(Structure, OnlyAnEngineIncludesItsOwnFiles) {
    int checked = 0;
    for (const auto& [file, header] : listIncludes()) {
        // A folder of engines/ is an engine, or what a family of them shares. These are parts of one.
        std::string folder = header.substr(0, header.rfind('/') + 1);
        for (const char* part : {"passes/", "lights/", "items/", "deferred/", "shadows/", "user_shader/",
                                 "world/", "probes/", "screen/"}) {
            folder.resize(std::min(folder.size(), folder.find(part)));
        }
        if (folder.starts_with("engines/") && folder != "engines/") {
            EXPECT_TRUE(file.starts_with(folder)) << file << " includes " << header;
            ++checked;
        }
    }
    EXPECT_GT(checked, 100);
}

// A panel is given the parts of the session that it needs.
TEST(Structure, OnlyTheTopOfTheViewerKnowsTheWholeSession) {
    const std::regex top(R"(session/session\.|viewer/(viewer\.|view/(viewport|picture_pointer)\.|menus/))");
    int checked = 0;
    for (const auto& [file, header] : listIncludes()) {
        if (header == "session/session.h\"" || header == "viewer/menus/menus.h\"" ||
            header == "viewer/view/viewport.h\"") {
            EXPECT_TRUE(std::regex_search(file, top)) << file << " includes " << header;
            ++checked;
        }
    }
    EXPECT_GT(checked, 3);
}

/// The files of src/ and shaders/ whose code or comments hold a match.
std::vector<std::string> filesMatching(const std::regex& expression) {
    std::vector<std::string> names;
    for (const char* root : {"src", "shaders"}) {
        for (const auto& [file, text] : textsIn(root)) {
            if (std::regex_search(text, expression)) {
                names.push_back(file);
            }
        }
    }
    return names;
}

TEST(Structure, OnlyItsOwnFileTheListAndTheSettingNameAnEngine) {
    std::string pattern = "rasterEngine";
    for (const Choice& engine : choicesOf("engine")) {
        // "path" is a JSON key too, and "truth" a setting's, so that one counts only as a value of `engine`.
        const std::string quoted = fmt::format(R"("{}"(?!, toString|\)\) :))", engine.name);
        pattern += fmt::format(R"(|{}{}|\b{}Engine)", engine.name == "truth" ? R"("engine", \{?)" : "",
                               quoted, engine.name);
    }
    std::vector<std::string> files = filesMatching(std::regex(pattern));
    std::erase_if(files, [](const std::string& file) { return file.starts_with("importer/"); });
    EXPECT_THAT(files, testing::SizeIs(choicesOf("engine").size() + 2));
}

TEST(Structure, FewFilesKnowAMaterialsValuesByName) {
    std::vector<std::string> files = filesMatching(std::regex("shininess|metalness", std::regex::icase));
    std::erase_if(files, [](const std::string& file) {
        return file.starts_with("io/") || file.starts_with("importer/") || file.starts_with("material/");
    });
    EXPECT_THAT(files, testing::SizeIs(testing::AllOf(testing::Ge(1), testing::Le(12))));
}

TEST(Structure, EachPlatformLibraryStaysInItsFolder) {
    const std::map<std::string, std::string> homes = {{"GLFW", "viewer/"},     {"imgui", "viewer/"},
                                                      {"EGL", "gl/"},          {"embree", "engines/trace/"},
                                                      {"assimp", "importer/"}, {"pugixml", "importer/"}};
    int checked = 0;
    for (const auto& [file, header] : listIncludes()) {
        for (const auto& [library, home] : homes) {
            if (header.starts_with(library)) {
                EXPECT_TRUE(file.starts_with(home)) << file << " includes " << header;
                ++checked;
            }
        }
    }
    EXPECT_GE(checked, 4);
}

// On Windows these give text in a legacy code page.
TEST(Structure, TextFromTheSystemPassesThroughOneBorder) {
    EXPECT_THAT(filesMatching(std::regex(R"(getenv|argv ?[\[+]|\.(generic_)?string\(\))")),
                testing::ElementsAre("base/system.cpp"));
}

TEST(Structure, NoFolderHoldsOver30Files) {
    for (const char* root : {"src", "shaders", "tests"}) {
        std::map<fs::path, int> counts;
        for (const auto& file : textsIn(root)) {
            ++counts[fs::path(root) / fs::path(file.first).parent_path()];
        }
        for (const auto& [folder, count] : counts) {
            EXPECT_LE(count, 30) << folder;
        }
    }
}

} // namespace

} // namespace shadelab::test
