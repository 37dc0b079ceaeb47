namespace Tropical.Polynomials;

/// <summary>
/// The Hilbert numerator of a monomial ideal that shares most generators with one whose numerator is known. Each of the
/// other generators m changes it by m · N(I : m), and those quotients are small.
/// </summary>
internal sealed class GrowingNumerator
{
    private readonly List<Monomial> generators;
    private HilbertNumerator value;
    private int counted;

    /// <summary>Starts as the numerator of the shared generators, by taking the former ones out.</summary>
    /// <param name="known">The numerator of the shared and the former generators together.</param>
    public GrowingNumerator(HilbertNumerator known, IEnumerable<Monomial> shared, IEnumerable<Monomial> former)
    {
        generators = [.. shared];
        counted = generators.Count;
        value = known.Plus(Loss([.. generators, .. former]), 1, 0);
    }

    public HilbertNumerator Value
    {
        get
        {
            (value, counted) = (value.Plus(Loss(generators), -1, 0), generators.Count);
            return value;
        }
    }

    public void Add(Monomial generator) => generators.Add(generator);

    private HilbertNumerator Loss(List<Monomial> all) =>
        all.Count == counted ? HilbertNumerator.Zero : new HilbertPivots(new MonomialBits(all)).LossAfter(counted);
}
