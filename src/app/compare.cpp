#include "app/commands.h"
#include "app/common.h"
#include "image/metrics.h"
#include "io/image/image_file.h"
#include "io/state/json.h"

#include <nlohmann/json.hpp>

namespace shadelab {

namespace {

/// The heat map carries B's view, if B has one.
std::string encodeHeatMap(const Image& heatMap, const fs::path& b, const fs::path& output) {
    try {
        Progress progress;
        LoadContext context(progress);
        return encodeScreenshot(heatMap, readViewState(b, context), output.parent_path());
    } catch (const InputError&) {
        return encodePng(heatMap);
    }
}

void printMetricsJson(const Metrics& metrics) {
    Json json = {{"rmse", metrics.rmse},
                 {"max", metrics.max},
                 {"psnr", metrics.psnr ? Json(*metrics.psnr) : Json()},
                 {"ssim", metrics.ssim},
                 {"flip", metrics.flip}};
    if (metrics.linearRmse) {
        json["linear_rmse"] = *metrics.linearRmse;
    }
    fmt::print("{}", formatJson(json));
}

void printMetricsText(const Metrics& metrics) {
    fmt::print("FLIP  {:.6f}\nRMSE  {:.3f}\nmax   {}\nPSNR  {}\nSSIM  {:.5f}\n", metrics.flip, metrics.rmse,
               metrics.max, metrics.psnr ? fmt::format("{:.3f} dB", *metrics.psnr) : "infinite",
               metrics.ssim);
    if (metrics.linearRmse) {
        fmt::print("linear_rmse  {:.6g}\nBoth images are linear, so this is HDR-FLIP. The four figures after "
                   "it clip them at 1.\n",
                   *metrics.linearRmse);
    }
}

int compare(const Arguments& arguments) {
    const std::vector<std::string>& names = arguments.operands;
    if (names.size() != 2) {
        throw InputError("compare needs two images; give the reference first");
    }
    const double limit = arguments.number("max-flip", 0, 1).value_or(1);
    const fs::path output = arguments.has("output") ? outputOf(arguments, {".png"}) : fs::path();
    const Image a = readImage(toPath(names[0]));
    const Image b = readImage(toPath(names[1]));
    if (a.size() != b.size()) {
        throw InputError("{} is {}x{} and {} is {}x{}; compare images of the same size", names[0], a.width(),
                         a.height(), names[1], b.width(), b.height());
    }
    const Metrics metrics = measureDifference(a, b);
    if (!output.empty()) {
        writeFile(output, encodeHeatMap(metrics.heatMap, toPath(names[1]), output));
    }
    (arguments.has("json") ? printMetricsJson : printMetricsText)(metrics);
    if (metrics.flip > limit) {
        fmt::print(stderr, "shadelab: FLIP {:.6f} is over the limit of {}\n", metrics.flip, limit);
    }
    return metrics.flip > limit ? 1 : 0;
}

} // namespace

Command compareCommand() {
    return {.name = "compare",
            .usage = "A B [-o DIFF.png] [--max-flip X] [--json]",
            .summary = "Measures how far image B is from the reference A.",
            .mostOperands = 2,
            .options = {{"output", "DIFF.png", "Writes a heat map of FLIP.", 'o'},
                        {"max-flip", "X", "Exits with status 1 if the mean FLIP is over this."},
                        kJsonOption},
            .run = compare};
}

} // namespace shadelab
