namespace Tropical.Solving;

internal static class NamedAlgorithms
{
    public static BasisAlgorithm Create(string name, TermOrder order, bool homogeneous) => name switch
    {
        "f4" => new F4(order),
        "f5" => new F5(order),
        "border" => new BorderAlgorithm(order),
        "macaulay" => new WholeMacaulay(order),
        "matrix-f5" or "matrix-f5-signature" when !homogeneous =>
            throw new InputException($"{name} needs homogeneous generators. Use algorithm=\"f5\", which takes any."),
        "matrix-f5" => new MatrixF5(order),
        "matrix-f5-signature" => new SignatureMatrixF5(order),
        _ => throw new InputException($"Unknown algorithm '{name}'. Choose auto, f5, f4, matrix-f5, matrix-f5-signature, macaulay or border."),
    };
}
