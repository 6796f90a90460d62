#include "app/commands.h"
#include "app/grading/grading_worker.h"
#include "base/algorithm.h"
#include "base/report.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/image/image_file.h"
#include "io/state/json.h"
#include "teach/grading/grade_report.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

constexpr double kSecondsEach = 10;

/// In an exercise, side B is the starter and side A the answer.
Settings referenceSettings(const Arguments& arguments, const Document& document) {
    Settings settings = withEdits({}, document.settings);
    if (document.lesson && document.lesson->isExercise && document.versus) {
        settings = withEdits(settings, document.versus->edits);
    }
    settings.output.size = kGradedSize;
    settings = withEdits(settings, arguments.settings);
    // shadelab turns a back face's normal round, which no task asks of a student.
    if (settings.visibility.cull == Cull::Auto && engineOf(settings).has(Feature::Rasterization)) {
        settings.visibility.cull = Cull::Back;
    }
    return settings;
}

Settings submissionSettings(Settings reference) {
    reference.engine.id =
        firstEngine([](const EngineTraits& engine) { return engine.has(Feature::UserShaders); });
    return withoutUnusedSamples(std::move(reference));
}

void checkReference(const Settings& settings) {
    if (!isShaded(settings.output.view)) {
        throw InputError("a shader draws only the shaded view; leave out view");
    }
    const auto isPointLike = [](const Light& light) { return light.radius == 0; };
    if (!runsShader(settings) &&
        (settings.environment.mode != EnvMode::Off || !allOf(settings.lighting.lights, isPointLike))) {
        reportWarning(
            "the reference has image-based light or soft lights, which a shader is unlikely to match; "
            "add --preset plain, or name a solution with --shader");
    }
}

GradedFile gradeFile(const std::string& file, DrawnSubmission drawn, std::span<const Image> reference,
                     double mostFlip, bool keepsPictures) {
    GradedFile graded{.file = file, .error = std::move(drawn.error), .warnings = std::move(drawn.warnings)};
    if (drawn.pictures.empty()) {
        return graded;
    }
    const Grade grade = gradePictures(
        reference, mapToVector(drawn.pictures, [](const std::string& png) { return decodeImage(png); }));
    graded.flip = grade.flip;
    graded.passed = grade.flip <= mostFlip;
    graded.view = grade.view;
    if (keepsPictures) {
        graded.picture = std::move(drawn.pictures[grade.view]);
        graded.difference = encodePng(grade.difference);
    }
    return graded;
}

void printGradeJson(std::span<const GradedFile> files, double mostFlip) {
    Json json = {{"max_flip", mostFlip}, {"results", Json::array()}};
    for (const GradedFile& graded : files) {
        json["results"].push_back({{"file", graded.file},
                                   {"passed", graded.passed},
                                   {"flip", graded.flip ? Json(*graded.flip) : Json()},
                                   {"error", graded.error.empty() ? Json() : Json(graded.error)},
                                   {"warnings", graded.warnings}});
    }
    fmt::print("{}", formatJson(json));
}

void printGradeTable(std::span<const GradedFile> files, double mostFlip) {
    fmt::print("{:8}{:>7}  file\n", "result", "FLIP");
    for (const GradedFile& graded : files) {
        fmt::print("{:8}{:>7}  {}\n", graded.passed ? "passed" : "FAILED",
                   graded.flip ? fmt::format("{:.3f}", *graded.flip) : "-", printable(graded.file));
        if (!graded.error.empty()) {
            fmt::print("{:19}{}\n", "", printable(split(graded.error, '\n').front()));
        }
        for (const std::string& warning : graded.warnings) {
            fmt::print("{:19}{}\n", "", printable(warning));
        }
    }
    fmt::print("\n{} of {} passed, with a FLIP of {:g} or less in the worst region.\n",
               countIf(files, &GradedFile::passed), files.size(), mostFlip);
}

int grade(const Arguments& arguments) {
    if (arguments.operands.size() < 2 || isShaderPath(arguments.operands.front())) {
        throw InputError("name a model or an exercise, and then the shaders: shadelab grade "
                         "lesson:write-phong a.frag b.frag");
    }
    const std::span<const std::string> files = std::span(arguments.operands).subspan(1);
    const double mostFlip = arguments.number("max-flip", 0, 1).value_or(kPassingFlip);
    const std::optional<double> seconds = arguments.number("seconds", 0.1, 1e5);
    const fs::path page = arguments.has("output") ? outputOf(arguments, {".html"}) : fs::path();
    CommandContext context(arguments);
    const Settings settings = referenceSettings(arguments, context.document());
    if (arguments.has("worker")) {
        drawSubmissions(context, submissionSettings(settings), files);
        return 0;
    }
    checkReference(settings);
    if (!page.empty()) {
        requireWritable(page);
    }
    const Stopwatch clock;
    const std::vector<Image> reference = drawGradedViews(context.renderer(), context.shot(settings));
    // A large model or size must not make right answers late.
    const double referenceSeconds = engineOf(settings).usesOpenGl ? clock.milliseconds() / 1000 : 0;
    SubmissionQueue queue(arguments,
                          seconds.value_or(glm::max(kSecondsEach, std::ceil(5 * referenceSeconds))));
    std::vector<GradedFile> graded;
    ProgressDisplay().run([&](Progress& progress) {
        for (const std::string& file : files) {
            progress.report("Grading",
                            static_cast<double>(graded.size()) / static_cast<double>(files.size()));
            graded.push_back(gradeFile(file, queue.next(), reference, mostFlip, !page.empty()));
        }
    });
    arguments.has("json") ? printGradeJson(graded, mostFlip) : printGradeTable(graded, mostFlip);
    if (!page.empty()) {
        writeFile(page, gradeReport(subjectName(context.document()), mostFlip, reference, graded));
    }
    return allOf(graded, &GradedFile::passed) ? 0 : 1;
}

} // namespace

Command gradeCommand() {
    return {.name = "grade",
            .usage = "FILE SUBMISSION... [--max-flip X] [--json] [-o REPORT.html] [SETTINGS]",
            .summary = "Marks .frag and .vert files against what FILE and the settings draw.",
            .mostOperands = std::numeric_limits<size_t>::max(),
            .options = {{"max-flip", "X", "The most FLIP that the worst region may have; 0.1 when absent."},
                        {"seconds", "SECONDS",
                         "The time that each has; when absent, 10, or five times the reference's."},
                        {"output", "REPORT.html",
                         "Writes a page with each picture, its difference and any message.", 'o'},
                        kJsonOption,
                        kWorkerOption},
            .takesSettings = true,
            .run = grade};
}

} // namespace shadelab
