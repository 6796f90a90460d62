#include "app/grading/grading_worker.h"

#include "base/algorithm.h"
#include "base/markup/base64.h"
#include "base/text.h"
#include "io/image/image_file.h"
#include "io/state/json.h"
#include "measure/lighting/invalid_pixels.h"
#include "teach/grading/grade.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

/// A driver may print too, so each of the worker's lines begins with this.
constexpr std::string_view kLineStart = "shadelab-worker ";

void send(const Json& message) {
    fmt::print("\n{}{}\n", kLineStart, message.dump(-1, ' ', false, Json::error_handler_t::replace));
    std::fflush(stdout);
}

std::optional<Json> receive(ChildProcess& worker, double seconds) {
    const auto deadline =
        std::chrono::steady_clock::now() + std::chrono::milliseconds(static_cast<int64_t>(1000 * seconds));
    while (const std::optional<std::string> line = worker.readLine(deadline)) {
        if (line->starts_with(kLineStart)) {
            return Json::parse(line->substr(kLineStart.size()));
        }
    }
    return std::nullopt;
}

/// Each message, with the line of the source that it is about.
std::string withSourceLines(const UserShader& shader, std::string_view log) {
    std::string text;
    for (const std::string_view message : split(log, '\n')) {
        const std::string_view line = shader.lineNamedBy(message);
        text +=
            fmt::format("{}{}{}{}", text.empty() ? "" : "\n", message, line.empty() ? "" : "\n    ", line);
    }
    return text;
}

/// Where an exercise's gap is in the vertex shader, its fragment shader need not be handed in.
Shot withStartersFragment(CommandContext& context, Shot shot) {
    const std::optional<Lesson>& lesson = context.document().lesson;
    if (!shot.shader->fragment() && lesson && lesson->isExercise) {
        const Shot starter = context.uncheckedShot(withEdits({}, context.document().settings));
        if (starter.shader && starter.shader->vertex()) {
            ShaderText text = shot.shader->text();
            text.name = shot.shader->vertex()->file;
            text.fragment = starter.shader->text().fragment;
            shot.shader = std::make_shared<const UserShader>(text);
        }
    }
    return shot;
}

Json drawSubmission(CommandContext& context, Settings settings, const std::string& file) {
    const GpuProvider gpu = [&]() -> GpuResources& { return context.graphics(); };
    try {
        if (!isShaderPath(file)) {
            throw InputError("{}: this is no shader; its name must end in .frag or .vert", file);
        }
        settings.shader.source = file;
        const Shot shot = withStartersFragment(context, context.uncheckedShot(settings));
        if (const std::string& log = gpu().programs(shot.shader).report().error; !log.empty()) {
            return {{"error", withSourceLines(*shot.shader, log)}};
        }
        const auto encode = [](const Image& picture) { return toBase64(encodePng(picture)); };
        const std::vector<std::string> pictures =
            mapToVector(drawGradedViews(context.renderer(), shot), encode);
        const std::vector<std::string> warnings = shaderWarnings(shot, gpu);
        return {{"pictures", pictures}, {"warnings", warnings}};
    } catch (const InputError& error) {
        return {{"error", error.what()}};
    }
}

} // namespace

void drawSubmissions(CommandContext& context, const Settings& settings, std::span<const std::string> files) {
    context.graphics();
    send("ready");
    for (const std::string& file : files) {
        send(drawSubmission(context, settings, file));
    }
}

void SubmissionQueue::startWorker() {
    constexpr size_t kMostInBatch = 40; // A command line is short on Windows.
    constexpr double kSecondsToLoad = 600;
    std::vector<std::string> words = {"grade", "--worker"};
    for (const SettingEdit& edit : arguments_.settings) {
        for (const std::string& value : edit.values) {
            words.insert(words.end(), {"--" + edit.key, value});
        }
    }
    const std::vector<std::string>& operands = arguments_.operands;
    batchEnd_ = std::min(next_ + kMostInBatch, operands.size());
    words.insert(words.end(), {"--", operands.front()});
    words.insert(words.end(), &operands[next_], operands.data() + batchEnd_);
    if (!receive(worker_.emplace(executablePath(), words), kSecondsToLoad)) {
        throw GraphicsError(
            "the process that draws the submissions could not start OpenGL; try 'shadelab doctor'");
    }
}

DrawnSubmission SubmissionQueue::next() {
    if (!worker_ || next_ == batchEnd_) {
        startWorker();
    }
    const std::string& file = arguments_.operands[next_++];
    const std::optional<Json> message = receive(*worker_, secondsEach_);
    if (!message) {
        const bool hasCrashed = worker_->hasEnded();
        worker_.reset();
        return {.error = hasCrashed
                             ? fmt::format("{}: the graphics driver crashed on it", file)
                             : fmt::format("{}: it was stopped after {:g} s; look for a loop that never ends",
                                           file, secondsEach_)};
    }
    return {mapToVector(message->value("pictures", std::vector<std::string>()), fromBase64),
            message->value("error", ""), message->value("warnings", std::vector<std::string>())};
}

} // namespace shadelab
