#include "app/command_context.h"
#include "app/commands.h"
#include "base/algorithm.h"
#include "base/text.h"
#include "base/unicode.h"
#include "document/check/subject.h"
#include "io/readers.h"
#include "io/state/json.h"
#include "measure/check/check_page.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

void addModelsBelow(const fs::path& folder, std::vector<std::string>& files) {
    for (const fs::path& model : modelsIn(folder)) {
        files.push_back(toString(model));
    }
    std::set<fs::path> folders;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        if (entry.is_directory(error) && !entry.is_symlink(error) &&
            !toString(entry.path().filename()).starts_with('.')) {
            folders.insert(entry.path());
        }
    }
    for (const fs::path& inner : folders) {
        addModelsBelow(inner, files);
    }
}

std::vector<std::string> filesToCheck(const Arguments& arguments) {
    if (arguments.operands.empty()) {
        throw InputError("there is nothing to check; name a model or a folder");
    }
    std::vector<std::string> files;
    for (const std::string& operand : arguments.operands) {
        if (std::error_code error; fs::is_directory(toPath(operand), error)) {
            addModelsBelow(toPath(operand), files);
        } else {
            locateSource(operand); // A name that is mistyped is no fault of an asset.
            files.push_back(operand);
        }
    }
    if (files.empty()) {
        throw InputError("{}: the folder holds no model; shadelab reads {}", arguments.operands.front(),
                         join(modelExtensions(), ", "));
    }
    return files;
}

/// Draws with OpenGL where there is any, and else on the CPU.
class ThumbnailDrawer {
public:
    ThumbnailDrawer() {
        try {
            context_ = anyContext();
            resources_.emplace(fs::path());
        } catch (const GraphicsError&) {
            context_.reset();
        }
    }

    /// Empty if the document cannot be drawn.
    Image draw(const Document& document, ShotMaker& maker) {
        Settings settings = withEdits({}, document.settings);
        settings.engine = {.id = context_ ? standInEngine() : rasterizerOnCpu()};
        resize(settings, {360, 270});
        try {
            Progress unwatched;
            return OfflineRenderer([this]() -> GpuResources& { return *resources_; })
                .render(maker.make(document, settings, unwatched));
        } catch (const InputError&) {
            return {};
        }
    }

private:
    std::unique_ptr<gl::Context> context_;
    std::optional<GpuResources> resources_;
};

Json checkToJson(const std::string& file, const CheckReport& report) {
    Json json = {{"file", file}, {"texture_bytes", report.textureBytes()}, {"findings", Json::array()}};
    for (const Finding& finding : report.findings) {
        json["findings"].push_back({{"kind", finding.kind},
                                    {"severity", nameOf(finding.severity)},
                                    {"count", finding.count},
                                    {"part", finding.part},
                                    {"text", finding.text}});
    }
    if (!report.isRead) {
        return json;
    }
    json.update({{"triangles", report.triangles},
                 {"vertices", report.vertices},
                 {"draw_calls", report.drawCalls},
                 {"size", {report.size.x, report.size.y, report.size.z}},
                 {"uvs", nullptr},
                 {"textures", Json::array()}});
    if (report.uvs) {
        json["uvs"] = {{"overlap", report.uvs->overlap},
                       {"stretched", report.uvs->stretched},
                       {"texel_density", report.uvs->density}};
    }
    for (const TextureReport& own : report.textures) {
        const ivec2 size = own.texture->image().size();
        json["textures"].push_back(
            {{"name", nameOf(*own.texture)}, {"size", {size.x, size.y}}, {"bytes", own.bytes}});
    }
    return json;
}

void printCheck(const std::string& file, const CheckReport& report) {
    fmt::print("{}: {}\n", printable(file), describeVerdict(report));
    for (const auto& [label, figure] : describeTotals(report)) {
        fmt::print("  {:12}{}\n", label, figure);
        for (const TextureReport& own :
             label == "Textures" ? report.textures : std::vector<TextureReport>()) {
            fmt::print("    {}: {}\n", printable(nameOf(*own.texture)), describeTexture(own));
        }
    }
    for (const Finding& finding : abridged(report.findings)) {
        fmt::print("  {}, {}: {}\n", nameOf(finding.severity), finding.kind,
                   printable(finding.part.empty() ? finding.text
                                                  : fmt::format("in '{}': {}", finding.part, finding.text)));
    }
    fmt::print("\n");
    std::fflush(stdout);
}

/// Adds a section if there is a `drawer`.
CheckReport checkFile(const std::string& file, std::optional<ThumbnailDrawer>& drawer,
                      std::vector<CheckSection>& sections) {
    std::string error;
    try {
        Progress unwatched;
        const Document document = openDocument(file, unwatched);
        ShotMaker maker;
        const Shot shot = maker.make(document, settingsOfAsset(withEdits({}, document.settings)), unwatched);
        CheckReport report = checkAsset(checkSubjectOf(document, shot), unwatched);
        if (drawer) {
            sections.push_back(checkSection(file, report, shot.scene.get(), drawer->draw(document, maker)));
        }
        return report;
    } catch (const InputError& fault) {
        error = fault.what();
    } catch (const std::bad_alloc&) {
        error = "there is not enough memory to read it";
    }
    sections.push_back(checkSection(file, reportOfUnreadable(error), nullptr, {}));
    return reportOfUnreadable(error);
}

int check(const Arguments& arguments) {
    const std::vector<std::string> files = filesToCheck(arguments);
    const fs::path output = arguments.has("output") ? outputOf(arguments, {".html"}) : fs::path();
    std::optional<ThumbnailDrawer> drawer;
    if (!output.empty()) {
        requireWritable(output);
        drawer.emplace();
    }
    Json json = {{"files", Json::array()}};
    std::vector<CheckSection> sections;
    size_t failed = 0;
    for (const std::string& file : files) {
        const CheckReport report = checkFile(file, drawer, sections);
        arguments.has("json") ? json["files"].push_back(checkToJson(file, report)) : printCheck(file, report);
        failed += report.count(Severity::Error) > 0 ? 1 : 0;
    }
    if (arguments.has("json")) {
        fmt::print("{}", formatJson(std::move(json)));
    } else if (files.size() > 1) {
        fmt::print("{} checked, {} with errors.\n", counted(files.size(), "file"), failed);
    }
    if (!output.empty()) {
        writeFile(output, checkPage(sections));
    }
    return failed > 0 ? 1 : 0;
}

} // namespace

Command checkCommand() {
    return {.name = "check",
            .usage = "FILE|FOLDER... [--json] [-o REPORT.html]",
            .summary = "Finds an asset's faults; the status is 1 if any is an error.",
            .mostOperands = std::numeric_limits<size_t>::max(),
            .options = {{"output", "REPORT", "Writes one .html page, with a picture of each file.", 'o'},
                        kJsonOption},
            .run = check};
}

} // namespace shadelab
