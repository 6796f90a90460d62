#include "session/check/asset_check.h"

#include "base/algorithm.h"
#include "base/unicode.h"
#include "document/check/subject.h"
#include "io/readers.h"

namespace shadelab {

void AssetCheck::update() {
    const Document* document = workspace_.document();
    const bool isShown = tools_.page == Page::Check && document != nullptr;
    if (std::exchange(wasShown_, isShown) && !isShown) {
        editor_.settings.geometry.checkView = CheckView::Off;
    }
    const bool isOtherScene = document != nullptr && checkedScene_.lock() != document->scene;
    if (isOtherScene) {
        task_.cancel();
        result_.reset();
    }
    if (task_.isDone()) {
        notices_.attempt([&] { result_ = std::make_shared<const Result>(task_.take()); });
    }
    if (!isShown) {
        return;
    }
    if (Settings settings = settingsOfAsset(workspace_.work().settings);
        isOtherScene || settings != checkedSettings_) {
        checkedScene_ = document->scene;
        checkedSettings_ = settings;
        task_.start([own = *document, makeShot = workspace_.shotSource(),
                     settings = std::move(settings)](Progress& progress) {
            const Shot shot = makeShot(settings);
            return Result{shot.scene, checkAsset(checkSubjectOf(own, shot), progress)};
        });
    }
}

void AssetCheck::show(const Finding& finding) {
    editor_.settings.geometry.checkView = finding.view;
    selection_.select(finding.partNumber ? std::optional(selection_.tree().entryOf(*finding.partNumber))
                                         : std::nullopt);
    if (!finding.material.empty()) {
        selection_.material = finding.material;
    }
    if (!finding.place.empty()) {
        // With enough round it to tell where on the model it lies.
        const double margin =
            0.15 * result_->scene->frame().radius() - glm::length(finding.place.extent()) / 2;
        editor_.frame(finding.place.grownBy(glm::max(margin, 0.0)));
    }
}

void AssetCheck::stepInFolder(int steps) {
    // The last one that was tried, so that a file which cannot be read is no dead end.
    const fs::path last = fileOf(toPath(workspace_.loadingSource()));
    const std::vector<fs::path> models = modelsIn(last.has_parent_path() ? last.parent_path() : ".");
    const auto count = static_cast<int>(models.size());
    const auto before = static_cast<int>(
        countIf(models, [&](const fs::path& model) { return model.filename() < last.filename(); }));
    const bool isAmongThem = before < count && models[before].filename() == last.filename();
    if (count == (isAmongThem ? 1 : 0)) {
        notices_.toast("The folder has no other model");
        return;
    }
    const int place = (before + (steps > 0 && !isAmongThem ? steps - 1 : steps) + count) % count;
    workspace_.open(toString(models[place].lexically_normal()));
    notices_.toast(
        fmt::format("{} of {}: {}", place + 1, count, printable(toString(models[place].filename()))));
}

} // namespace shadelab
