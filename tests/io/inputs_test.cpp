#include "base/error.h"
#include "io/state/json.h"
#include "measure/scene_report.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

std::string input(const std::string& folder) {
    for (const fs::directory_entry& entry :
         fs::directory_iterator(sourcePath("tests/data/inputs/" + folder))) {
        if (lowerExtension(entry.path()) == ".obj") {
            return toString(entry.path());
        }
    }
    throw std::runtime_error("no OBJ in " + folder);
}

Json expectations(const char* kind) {
    return Json::parse(readFile(sourcePath("tests/data/inputs/expected.json"), 1 << 20))[kind];
}

TEST(Inputs, EverySpellingOfTheCleanModelDrawsTheSame) {
    constexpr std::string_view kSettings = "--lighting lambert --texture-filter nearest";
    const Image clean = render(input("clean"), kSettings);
    int count = 0;
    for (const fs::directory_entry& entry : fs::directory_iterator(sourcePath("tests/data/inputs/same"))) {
        const std::string name = toString(entry.path().filename());
        EXPECT_GE(agreement(clean, render(input("same/" + name), kSettings), 1), 0.999) << name;
        ++count;
    }
    EXPECT_GE(count, 32);
    EXPECT_THAT(load(input("clean")).warnings, testing::IsEmpty());
}

TEST(Inputs, AGuessIsAlwaysWarnedOf) {
    for (const std::string name :
         {"decimal-commas", "mtllib-other-case", "nan-normals", "texture-foreign-absolute-path",
          "texture-other-case", "texture-with-black-kd", "tr-one-everywhere", "zero-normals"}) {
        EXPECT_THAT(load(input("same/" + name)).warnings,
                    testing::Contains(testing::ContainsRegex("\\.(obj|mtl):[0-9]+: ")))
            << name;
    }
}

TEST(Inputs, DamagedModelsKeepWhatCanBeDrawn) {
    const Json cases = expectations("own");
    for (const auto& item : cases.items()) {
        SCOPED_TRACE(item.key());
        const Json& expected = item.value();
        const Document document = load(input("own/" + item.key()));
        const SceneReport report = reportOn(*document.scene);
        EXPECT_EQ(report.measures.triangles, expected["triangles"].get<uint64_t>());
        if (expected.contains("area")) {
            EXPECT_NEAR(report.measures.area, expected["area"].get<double>(), 1e-5);
        }
        if (expected.contains("warning")) {
            EXPECT_THAT(document.warnings,
                        testing::Contains(HasSubstr(expected["warning"].get<std::string>())));
        }
        const Image image = render(document.source);
        EXPECT_NE(image, Image(image.size(), 3, SampleType::Byte)) << "nothing was drawn";
    }
}

TEST(Inputs, WhatIsNoModelIsRefusedByName) {
    const Folder folder;
    const Json cases = expectations("refused");
    for (const auto& item : cases.items()) {
        fs::copy_file(input("refused/" + item.key()), folder / "model.obj",
                      fs::copy_options::overwrite_existing);
        const Outcome outcome = folder.run("shadelab render model.obj -o out.png");
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, HasSubstr(item.value()["error"].get<std::string>()));
        EXPECT_FALSE(folder.has("out.png"));
    }
}

} // namespace

} // namespace shadelab::test
