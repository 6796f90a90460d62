// For draws that change only the stencil.

void main() {}
