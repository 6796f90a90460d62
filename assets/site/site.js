// The wipe between A and B, and the keys that turn the page.

for (const slider of document.querySelectorAll('.wipe input')) {
    const update = () => slider.parentElement.style.setProperty('--wipe', `${slider.value}%`);
    slider.addEventListener('input', update);
    update();
}

document.addEventListener('keydown', (event) => {
    const relation = { ArrowLeft: 'prev', ArrowRight: 'next' }[event.key];
    // Sliders and radio buttons have their own use for the arrows.
    if (relation && !event.altKey && !event.metaKey && !event.target.matches('input')) {
        document.querySelector(`a[rel=${relation}]`)?.click();
    }
});
