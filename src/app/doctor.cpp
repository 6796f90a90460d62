#include "app/command_context.h"
#include "app/commands.h"
#include "app/driver_checks.h"
#include "base/algorithm.h"
#include "base/error.h"
#include "base/system.h"
#include "gl/limits.h"
#include "gl/pass_timer.h"
#include "io/state/json.h"

#include <nlohmann/json.hpp>
#include <thread>

namespace shadelab {

namespace {

void describeDriver(Json& report) {
    for (const auto& [key, name] : {std::pair{"vendor", GL_VENDOR},
                                    {"renderer", GL_RENDERER},
                                    {"opengl", GL_VERSION},
                                    {"glsl", GL_SHADING_LANGUAGE_VERSION}}) {
        report[key] = reinterpret_cast<const char*>(glGetString(name));
    }
    report["software"] = gl::isSoftwareRenderer();
    report["anisotropy"] = gl::hasUsableAnisotropy();
    report["timer"] = gl::toString(gl::chooseTimerMethod());
    for (const auto& [key, name] : {std::pair{"texture_size", GL_MAX_TEXTURE_SIZE},
                                    {"cube_map_size", GL_MAX_CUBE_MAP_TEXTURE_SIZE},
                                    {"texture_layers", GL_MAX_ARRAY_TEXTURE_LAYERS},
                                    {"samplers", GL_MAX_TEXTURE_IMAGE_UNITS},
                                    {"samples", GL_MAX_SAMPLES},
                                    {"tessellation", GL_MAX_TESS_GEN_LEVEL},
                                    {"uniform_components", GL_MAX_FRAGMENT_UNIFORM_COMPONENTS}}) {
        GLint value = 0;
        glGetIntegerv(name, &value);
        report["limits"][key] = value;
    }
    report["limits"]["varying_vectors"] = gl::queryLimits().varyingVectors;
}

Json checkAsJson(const DriverCheck& check) {
    Json json = {
        {"name", check.name}, {"passed", check.passed()}, {"error", check.error}, {"limit", check.limit}};
    if (!check.fault.empty()) {
        json["fault"] = check.fault;
    }
    return json;
}

void printFacts(const Json& facts) {
    for (const auto& item : facts.items()) {
        if (item.key() != "limits") {
            fmt::print("{:26}{}\n", item.key(), jsonToText(item.value()));
            continue;
        }
        for (const auto& limit : item.value().items()) {
            fmt::print("{:26}{}\n", "most " + limit.key(), jsonToText(limit.value()));
        }
    }
}

void printChecks(std::string_view heading, const std::vector<DriverCheck>& checks, size_t failed) {
    fmt::print("\n{}:\n", heading);
    for (const DriverCheck& check : checks) {
        fmt::print("  {:6}{:48}{}\n", check.passed() ? "ok" : "FAIL", check.name,
                   check.fault.empty() ? fmt::format("{:6.2f} of {:g}", check.error, check.limit)
                                       : check.fault);
    }
    failed == 0 ? fmt::print("\nAll {} checks passed.\n", checks.size())
                : fmt::print("\n{} of {} checks failed. Please paste all of this into a bug report.\n",
                             failed, checks.size());
}

int doctor(const Arguments& arguments) {
    const fs::path shaderFolder = shaderFolderOf(arguments);
    Json report = {{"shadelab", SHADELAB_VERSION},
                   {"system", systemName()},
                   {"threads", std::thread::hardware_concurrency()}};
    const auto print = [&] {
        arguments.has("json") ? fmt::print("{}", formatJson(report)) : printFacts(report);
    };
    std::unique_ptr<gl::Context> context;
    try {
        context = anyContext();
    } catch (const GraphicsError&) {
        print();
        throw;
    }
    describeDriver(report);
    if (!arguments.has("json")) {
        print();
        std::fflush(stdout); // In case the driver crashes.
    }
    GpuResources graphics(shaderFolder);
    const bool hasScreenshot = !arguments.operands.empty();
    const std::vector<DriverCheck> checks =
        hasScreenshot ? std::vector{checkScreenshot(graphics, arguments.operands.front())}
                      : checkDriver(graphics);
    const std::string_view heading =
        hasScreenshot ? "This driver against the screenshot, as the percentage of tiles that differ"
                      : "OpenGL against the CPU, as the mean difference in 8-bit steps";
    const size_t failed = checks.size() - countIf(checks, &DriverCheck::passed);
    for (const DriverCheck& check : checks) {
        report["checks"].push_back(checkAsJson(check));
    }
    report["passed"] = failed == 0;
    arguments.has("json") ? print() : printChecks(heading, checks, failed);
    return failed == 0 ? 0 : 1;
}

} // namespace

Command doctorCommand() {
    return {.name = "doctor",
            .usage = "[SCREENSHOT] [--json]",
            .summary =
                "Names this machine's graphics driver, and checks each technique on it against the CPU.",
            .mostOperands = 1,
            .options = {kJsonOption, kShaderDirOption},
            .run = doctor};
}

} // namespace shadelab
