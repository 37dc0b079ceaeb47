using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polynomials;
using Tropical.Reconstruction;

namespace Tropical.Geometry;

/// <summary>
/// The equations of some projections of a variety of dimension d. Each projection is given by the same d monomials, its
/// base, and by one more, its multiplier. Its eliminant is the characteristic polynomial of the multiplier on the
/// generic fibre over the base, without denominators. So it counts each component that dominates the base with its
/// multiplicity and its degree, and it misses the other components.
///
/// One fibre is solved with a trace. That is replayed on a grid of fibres, and the results are interpolated.
/// </summary>
internal sealed class Eliminants<T> : IProjectivePoints<T>, IFibreReading
{
    private readonly Monomial[] basis;
    private readonly ProjectiveCurves[] axes;
    private readonly FibreTrace<T> trace;

    /// <exception cref="BudgetException">The images of the field are too small.</exception>
    public Eliminants(Ideal<T> ideal, Monomial[] basis, Monomial[] multipliers, Job job)
    {
        (this.basis, Multipliers) = (basis, multipliers);
        axes = Array.ConvertAll(basis, _ => new ProjectiveCurves(job));
        trace = new(ideal, basis, this, job);
    }

    public int HighestDegree => Multipliers.Max(m => m.Degree);

    public Monomial[] Multipliers { get; }

    /// <summary>The solutions in a generic fibre. If there are none, there are no eliminants either.</summary>
    public int Degree => trace.Degree;

    public List<Polynomial<TImage>>[] From<TImage>(TorusQuotient<TImage> fibre) =>
        Array.ConvertAll(Multipliers, fibre.CharacteristicFactors);

    public TImage[][]?[] InEach<TImage>(FiniteImage<TImage> image, Func<T, TImage>[] reductions) =>
        axes.Length == 0
            ? trace.Replay(image.Field, reductions)
            : Array.ConvertAll(reductions, reduce => In(image, reduce));

    /// <summary>
    /// The coefficients of each eliminant, in a box of exponents. That of the multiplier runs fastest, and that of the
    /// first monomial of the base slowest.
    /// </summary>
    public TImage[][]? In<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
    {
        TImage[][]? Along(int axis, TImage[][] given) =>
            axes[axis]
                .Through(image, values =>
                {
                    TImage[][][] inputs =
                    [
                        .. values.Select(TImage[][] (a) => [.. given, [image.Field.One, image.Field.Negate(a)]]),
                    ];
                    return axis + 1 < axes.Length
                        ? Array.ConvertAll(inputs, input => Along(axis + 1, input))
                        : trace.Replay(image.Field, inputs);
                });

        return axes.Length == 0 ? trace.Replay(image.Field, [reduce])[0]
            : trace.Inputs(reduce) is { } rows ? Along(0, rows)
            : null;
    }

    /// <summary>The sides of an eliminant's box, once it has been found in an image.</summary>
    public int[] BoxOf(int multiplier) => [.. axes.Select(axis => axis.DegreeOf(multiplier) + 1), Degree + 1];

    /// <summary>Whether an eliminant, given in an image, is zero on some points in that image.</summary>
    public bool Vanishes<TImage>(int multiplier, TImage[] coefficients, TorusQuotient<TImage> points)
    {
        var (box, field) = (BoxOf(multiplier), points.Field);
        List<TImage[]> powers = [points.Generator];
        while (powers.Count <= Degree)
        {
            powers.Add(points.Times(Multipliers[multiplier], powers[^1]));
        }

        TImage[] ValueOf(int axis, int start)
        {
            var sum = new TImage[powers[0].Length];
            for (int power = box[axis] - 1; power >= 0; power--)
            {
                int place = (start * box[axis]) + power;
                bool isLast = axis == basis.Length;
                sum = isLast ? sum : points.Times(basis[axis], sum);
                field.AddMultiple(
                    sum,
                    isLast ? coefficients[place] : field.One,
                    isLast ? powers[power] : ValueOf(axis + 1, place)
                );
            }
            return sum;
        }

        return Array.TrueForAll(ValueOf(0, 0), field.IsZero);
    }
}
