#include "base/unicode.h"
#include "io/state/stored_json.h"
#include "tests/support/reading.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

TEST(Text, WideEncodingsAreReadWithOrWithoutAMark) {
    for (const std::string& bytes :
         {"\xFF\xFEv\0\xE9\0\x3D\xD8\x00\xDE"s, "v\0\xE9\0\x3D\xD8\x00\xDE"s,
          "\xFE\xFF\0v\0\xE9\xD8\x3D\xDE\x00"s, "\0v\0\xE9\xD8\x3D\xDE\x00"s,
          "\xFF\xFE\0\0v\0\0\0\xE9\0\0\0\x00\xF6\x01\0"s, "\0\0\xFE\xFF\0\0\0v\0\0\0\xE9\0\x01\xF6\x00"s,
          "\xEF\xBB\xBFvé\U0001F600"s}) {
        EXPECT_EQ(decodeText(bytes), "vé\U0001F600");
    }
    EXPECT_EQ(decodeText("\xFF\xFEx\0\x3D\xD8y\0z"s), "x\uFFFDy");
    EXPECT_EQ(decodeText("gr\xFCn"), "gr\xFCn");
    EXPECT_EQ(toUtf8("gr\xFCn \x80\x81"), "grün €\uFFFD");
}

TEST(Json, CommentsAndTrailingCommasAreAllowedAndNumbersAreExact) {
    const Json json =
        parseJson("// a\r{\"b\": [1, -2, 0.30000000000000004, 1e-400, /* , */], \"a\": \",]\",} // z", "f");
    EXPECT_EQ(json.dump(), R"({"b":[1,-2,0.30000000000000004,0.0],"a":",]"})");
    const auto errorIn = [](const std::string& text) {
        try {
            parseJson(text, "f");
        } catch (const InputError& error) {
            return std::string(error.what());
        }
        return ""s;
    };
    EXPECT_THAT(errorIn("{\n\"a\": 1\n\"b\": 2}"), HasSubstr("f:3: this is not valid JSON; missing a comma"));
    EXPECT_THAT(errorIn("[1e999]"), HasSubstr("too large"));
    EXPECT_THAT(errorIn(std::string(1'000'000, '[')), HasSubstr("nest too deeply"));
}

TEST(Json, AnyBytesComeBackFromAStoredFile) {
    for (const std::string name : {"plain", "café", "caf\xE9", "\uEF80", "é\xFF\uEFFF"}) {
        const Json json = {{"name", name}};
        EXPECT_EQ(parseStoredJson(formatStoredJson(json), "f"), json);
        EXPECT_EQ(parseStoredJson(formatStoredJsonLine(json), "f"), json);
    }
    EXPECT_EQ(formatStoredJsonLine("caf\xE9"), R"("caf\uefe9")");
}

TEST(Json, AMemberOfASceneThatIsNullIsAbsent) {
    const Folder folder;
    folder.writeModel(kSquare, "", "chair");
    const Document document = load(folder.write("scene.json", R"({"version": 2, "versus": null,
        "settings": {"eye": null}, "nodes": [{"name": null, "model": "chair.obj", "material": {"name": null}},
        {"name": null, "children": null, "solid": {"type": "box", "name": null}}]})"));
    const SceneReport report = reportOn(*document.scene);
    EXPECT_EQ(report.parts.at(0).name, "chair");
    EXPECT_EQ(report.parts.at(1).name, "box");
    EXPECT_EQ(report.materials.at(0)->name, "override");
    EXPECT_THAT(document.settings.at(0).values, testing::ElementsAre("auto"));
}

} // namespace
} // namespace shadelab::test
