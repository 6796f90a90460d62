#include "teach/course.h"

#include "base/algorithm.h"
#include "document/lessons/own_model.h"
#include "document/lessons/suggestions.h"
#include "document/shot_maker.h"
#include "draw/equation/tex.h"
#include "engines/engine_support.h"
#include "engines/offline_renderer.h"
#include "io/assets.h"
#include "measure/comparison.h"
#include "teach/slides/slide.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <regex>

namespace shadelab::test {
namespace {

std::vector<Document> lessonsInOrder() {
    return mapToVector(builtInCourse().lessons,
                       [](const Course::Entry& entry) { return load(entry.source); });
}

Shot shotOfSide(const Document& document, const Settings& settings) {
    Progress progress;
    return ShotMaker().make(document, settings, progress);
}

TEST(TheCourse, EachLessonBuildsOnlyOnEarlierOnes) {
    std::vector<std::string> earlier;
    for (const Document& document : lessonsInOrder()) {
        EXPECT_EQ(document.lesson->buildsOn.empty(), earlier.empty()) << document.name;
        EXPECT_THAT(document.lesson->buildsOn, testing::IsSubsetOf(earlier)) << document.name;
        earlier.push_back(fileStem(document));
    }
    EXPECT_EQ(earlier.size(), assetNames("lessons", ".json").size());
}

TEST(TheCourse, ATermFirstAppearsInTheLessonThatTeachesIt) {
    const std::pair<const char*, const char*> kTerms[] = {{"vertices", "triangles"},
                                                          {"GPU", "vertex-buffers"},
                                                          {"shader", "pipeline-stages"},
                                                          {"fragment", "pipeline-stages"},
                                                          {"rasteriser", "bresenham"},
                                                          {"barycentric", "barycentric"},
                                                          {"depth buffer", "depth-test"},
                                                          {"early-Z", "early-z"},
                                                          {"depth peeling", "transparency-order"},
                                                          {"matri(x|ces)", "transform-order"},
                                                          {"frustum", "frustum"},
                                                          {"near plane", "frustum"},
                                                          {"NDC", "clip-space"},
                                                          {"sRGB", "gamma"},
                                                          {"normals?\\b", "normals"},
                                                          {"ambient", "ambient-term"},
                                                          {"Lambert", "diffuse-term"},
                                                          {"radiance", "irradiance"},
                                                          {"highlight", "specular-term"},
                                                          {"Blinn", "phong-and-blinn"},
                                                          {"Gouraud", "flat-gouraud-phong"},
                                                          {"texture", "uv-coordinates"},
                                                          {"texel", "uv-coordinates"},
                                                          {"uv\\b", "uv-coordinates"},
                                                          {"aliasing", "sampling"},
                                                          {"mipmap", "mip-pyramid"},
                                                          {"tangent", "tangent-space"},
                                                          {"normal map", "tangent-space"},
                                                          {"height map", "bump-and-parallax"},
                                                          {"shadow map", "shadow-map"},
                                                          {"bias", "shadow-acne"},
                                                          {"cube map", "cube-map"},
                                                          {"ray tracer", "ray-tree"},
                                                          {"quadtree", "quadtree"},
                                                          {"truth", "true-shadows"},
                                                          {"FLIP", "true-shadows"},
                                                          {"BRDF", "rendering-equation"},
                                                          {"Monte Carlo", "rendering-equation"},
                                                          {"path trac", "monte-carlo-noise"},
                                                          {"form factor", "form-factors"},
                                                          {"photon", "photon-mapping"},
                                                          {"Fresnel", "fresnel"},
                                                          {"microfacet", "microfacets"},
                                                          {"GGX", "microfacets"},
                                                          {"TAA", "temporal-aa"},
                                                          {"probe", "irradiance-probes"},
                                                          {"tone map", "tone-maps"},
                                                          {"control point", "de-casteljau"}};
    const std::vector<Document> lessons = lessonsInOrder();
    for (const auto& [term, teacher] : kTerms) {
        const std::regex word(std::string("\\b") + term, std::regex::icase);
        const Document* first = findIf(lessons, [&](const Document& document) {
            return std::regex_search(
                document.lesson->title + " " + withCharReplaced(document.lesson->text, '\n', ' '), word);
        });
        EXPECT_EQ(first != nullptr ? fileStem(*first) : "", teacher) << term;
    }
}

TEST(TheCourse, ItsTextsNameOnlyButtonsThatAreThere) {
    const std::regex quoted("“(.*?)”");
    int named = 0;
    for (const Document& document : lessonsInOrder()) {
        std::vector<std::string> labels = mapToVector(document.lesson->suggestions, &Suggestion::label);
        labels.insert(labels.end(), {"Start", "Play", "Edit"}); // The viewer's own.
        for (const std::string& paragraph : paragraphsOf(*document.lesson)) {
            for (std::sregex_iterator match(paragraph.begin(), paragraph.end(), quoted), end; match != end;
                 ++match, ++named) {
                EXPECT_THAT(labels, testing::Contains(match->str(1))) << document.name;
            }
        }
    }
    EXPECT_GT(named, 150);
}

TEST(TheCourse, EachSlideHasItsEquationAndItsCodeAndLargeType) {
    for (const Document& document : lessonsInOrder()) {
        SCOPED_TRACE(document.name);
        const Lesson& lesson = *document.lesson;
        EXPECT_GT(typesetTex(lesson.equation).width, 1);
        const bool quotesOwn = anyOf(lesson.code, [](const CodeQuote& quote) { return quote.file.empty(); });
        const Shot shot = quotesOwn ? shotOfSide(document, workOf(document).settings) : Shot();
        const auto listings =
            mapToVector(lesson.code, [&](const CodeQuote& quote) { return listingOf(quote, &shot); });
        const Slide slide =
            drawSlide({lesson.title, "", paragraphsOf(lesson), {lesson.equation, listings}, {640, 360}});
        EXPECT_GE(slide.textSize, 360 / 30) << "a line should be a thirtieth of the slide's height";
        EXPECT_GE(slide.picture.size().y, 360 / 2);
    }
}

/// True if drawing the lesson, or pressing one of its buttons, compiles the line. An error is put before it.
bool compilesQuote(const Document& document, const CodeQuote& quote) {
    const Folder folder;
    fs::copy(sourcePath("shaders"), toPath(folder / "."), fs::copy_options::recursive);
    std::string text = folder.read(quote.file);
    folder.write(quote.file, text.insert(text.rfind('\n', text.find(quote.from)) + 1, "#error quoted\n"));
    GpuResources resources(toPath(folder / "."));
    OfflineRenderer renderer([&]() -> GpuResources& { return resources; });
    std::vector<Suggestion> buttons = document.lesson->suggestions;
    buttons.insert(buttons.begin(), Suggestion());
    for (const Suggestion& button : buttons) {
        Work work = workOf(document);
        copySuggested(button, withEdits(sideOf(button, work), button.edits), work);
        for (const Settings& side : {work.settings, sideA(work).value_or(work.settings)}) {
            if (engineOf(side).usesOpenGl) {
                renderer.render(shotOfSide(
                    document, withEdits(side, flags("--size 32x32 --probe-count 64 --accumulate 0"))));
            }
            if (resources.programs().error().find("#error quoted") != std::string::npos) {
                return true;
            }
        }
    }
    return false;
}

TEST(TheCourse, EachLineThatASceneQuotesIsCompiledToDrawIt) {
    graphics();
    for (const Document& document : lessonsInOrder()) {
        for (const CodeQuote& quote : document.lesson->code) {
            if (!quote.file.empty() && !workOf(document).settings.overlays.diagram.hasFigure()) {
                EXPECT_TRUE(compilesQuote(document, quote)) << document.name << ": " << quote.from;
            }
        }
    }
}

TEST(TheCourse, OnABareModelEachLessonThatOffersItStillHasSidesAndButtonsThatDiffer) {
    const Document model = load(toString(sourcePath("assets/meshes/knot.obj")));
    int offered = 0;
    for (const Document& document : lessonsInOrder()) {
        if (!document.lesson->onOwnModel) {
            continue;
        }
        SCOPED_TRACE(document.name);
        const Work work = lessonOnModel(workOf(document), model);
        EXPECT_EQ(work.settings.camera.eye, std::nullopt);
        EXPECT_EQ(work.versus.has_value(), document.versus.has_value());
        if (const std::optional<Settings> a = sideA(work)) {
            EXPECT_NE(describeDifferences(*a, work.settings), "");
        }
        for (const Suggestion& button : work.lesson->suggestions) {
            const Settings side = sideOf(button, work);
            EXPECT_TRUE(button.tool != LessonTool::None || withEdits(side, button.edits) != side)
                << button.label;
        }
        ++offered;
    }
    EXPECT_GT(offered, 40);
}

} // namespace
} // namespace shadelab::test
