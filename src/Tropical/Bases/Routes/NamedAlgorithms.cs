using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Bases;

internal static class NamedAlgorithms
{
    public static BasisAlgorithm Create(string name, TermOrder order, bool homogeneous) =>
        name switch
        {
            "f4" => new F4(order),
            "f5" => new F5(order),
            "matrix-f5" or "matrix-f5-signature" or "buchberger" when !homogeneous => throw new InputException(
                $"{name} needs homogeneous generators. Use algorithm=\"f5\", which takes any."
            ),
            "buchberger" => new Buchberger(order),
            _ when !order.Algebra.IsCommutative => throw new InputException(
                $"Unknown algorithm '{name}' for a Weyl algebra. Choose auto, f5, buchberger or f4."
            ),
            "matrix-f5" => new MatrixF5(order),
            "matrix-f5-signature" => new SignatureMatrixF5(order),
            "macaulay" => new WholeMacaulay(order),
            "border" => new BorderAlgorithm(order),
            _ => throw new InputException(
                $"Unknown algorithm '{name}'. Choose auto, f5, f4, matrix-f5, matrix-f5-signature, macaulay, border or buchberger."
            ),
        };
}
