using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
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
internal sealed class Eliminants<T> : IProjectivePoints<T>
{
    // A trace is learned at a random point, where an entry may vanish by chance. Small fields need so many tries.
    private const int MostTraces = 16;

    private readonly Ideal<T> ideal;
    private readonly Monomial[] basis;
    private readonly Job job;
    private readonly ProjectiveCurves[] axes;
    private Trace? trace;

    // For each multiplier, the factors of its characteristic polynomial, each by the degrees of its terms.
    private List<int[]>[] factors = [];

    public Eliminants(Ideal<T> ideal, Monomial[] basis, Monomial[] multipliers, Job job)
    {
        (this.ideal, this.basis, Multipliers, this.job) = (ideal, basis, multipliers, job);
        axes = Array.ConvertAll(basis, _ => new ProjectiveCurves(job));
        bool suffice = ideal.Domain.ImagesSuffice(ideal.Generators.Select(f => f.Coefficients), Growth());
        for (int tries = 0; suffice && tries < MostTraces; tries++)
        {
            if (
                job.Persist(() =>
                    ideal.Domain.InImage(new Learning(this)) && ideal.Domain.InImage(new Confirmation(this))
                )
            )
            {
                return;
            }
        }
        throw new BudgetException();
    }

    public Monomial[] Multipliers { get; }

    /// <summary>The solutions in a generic fibre. If there are none, there are no eliminants either.</summary>
    public int Degree { get; private set; }

    /// <summary>
    /// The solutions in the torus over a generic point of a base. Two random points must agree on it.
    /// </summary>
    public static int DegreeOver(Ideal<T> ideal, Monomial[] basis, Job job)
    {
        var seen = new HashSet<int>();
        for (int tries = 0; tries < MostTraces; tries++)
        {
            if (
                job.Persist(() => ideal.Domain.InImage(new Counting(ideal, basis, job))) is int degree
                && !seen.Add(degree)
            )
            {
                return degree;
            }
        }
        throw new UnluckyException("no two fibres agreed");
    }

    /// <summary>
    /// The coefficients of each eliminant, in a box of exponents. That of the multiplier runs fastest, and that of the
    /// first monomial of the base slowest.
    /// </summary>
    public TImage[][]? In<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
    {
        TImage[][] rows;
        try
        {
            rows = [.. ideal.Generators.Select(f => Array.ConvertAll(f.Coefficients, reduce.Invoke))];
        }
        catch (UnluckyException)
        {
            return null;
        }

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
                        : Replay(image.Field, inputs);
                });

        return axes.Length == 0 ? Replay(image.Field, [rows])[0] : Along(0, rows);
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

    // The generators, and then a binomial with a random constant for each monomial of the base.
    private static List<Polynomial<TImage>> RandomFibre<TImage>(
        Ideal<T> ideal,
        Monomial[] basis,
        FiniteImage<TImage> image,
        Func<T, TImage> reduce
    ) =>
        [
            .. image.Reduced(ideal.Generators, reduce),
            .. basis.Select(m => new Polynomial<TImage>([m, Monomial.One(m.Count)], [image.Field.One, image.Draw()])),
        ];

    private static TImage[] Product<TImage>(
        Field<TImage> field,
        IEnumerable<(int[] Degrees, TImage[] Coefficients)> factors
    ) =>
        factors
            .Select(factor =>
            {
                var dense = new TImage[factor.Degrees[0] + 1];
                field.AddMultiple(dense, field.One, factor.Degrees, factor.Coefficients);
                return dense;
            })
            .Aggregate((f, g) => new UnivariateRing<TImage>(field).Multiply(f, g)!);

    private static int[] DegreesOf<TImage>(Polynomial<TImage> f) => Array.ConvertAll(f.Monomials, m => m.Degree);

    // A bound on an eliminant's degree in the generators' coefficients, from Bézout's theorem in a product of spaces.
    private double Growth()
    {
        var degrees = ideal.Generators.Select(f => (double)f.Degree).OrderDescending();
        double[] largest = [.. degrees.Take(ideal.Algebra.Variables - basis.Length)];
        double map = basis.Aggregate((double)Multipliers.Max(m => m.Degree), (product, m) => product * m.Degree);
        return map * largest.Aggregate((a, b) => a * b) * largest.Sum(degree => 1 / degree);
    }

    private TImage[][]?[] Replay<TImage>(Field<TImage> field, TImage[][][] inputs) =>
        Array.ConvertAll(new PointwiseReplay<TImage>(trace!, field, job).Run(inputs), rows =>
        {
            int next = 0;
            return rows is null
                ? null
                : Array.ConvertAll(factors, own => Product(field, own.Select(degrees => (degrees, rows[next++]))));
        });

    private sealed class Counting(Ideal<T> ideal, Monomial[] basis, Job job) : IImageTask<T, int?>
    {
        public int? Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce) =>
            TorusQuotient<TImage>
                .Of(new(image.Field, job), ideal.Algebra.Variables, RandomFibre(ideal, basis, image, reduce))
                ?.Length;
    }

    private sealed class Learning(Eliminants<T> owner) : IImageTask<T, bool>
    {
        public bool Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
        {
            var inputs = RandomFibre(owner.ideal, owner.basis, image, reduce)
                .Select(
                    (f, i) => new Polynomial<TImage>(f.Monomials, f.Coefficients) { Step = new InputStep(i, f.Length) }
                );
            var context = new Context<TImage>(image.Field, owner.job, Tracing: true);
            var fibre = TorusQuotient<TImage>.Of(context, owner.ideal.Algebra.Variables, [.. inputs]);
            var found = fibre is { Length: > 0 }
                ? Array.ConvertAll(owner.Multipliers, fibre.CharacteristicFactors)
                : [];
            owner.Degree = fibre?.Length ?? 0;
            owner.factors = Array.ConvertAll(found, own => own.ConvertAll(DegreesOf));
            owner.trace = new(owner.job, [.. found.SelectMany(own => own).Select(f => f.Step)]);
            return fibre is not null;
        }
    }

    // Solves a fibre in another image, and compares that with the replay.
    private sealed class Confirmation(Eliminants<T> owner) : IImageTask<T, bool>
    {
        public bool Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
        {
            var (field, inputs) = (image.Field, RandomFibre(owner.ideal, owner.basis, image, reduce));
            var fibre = TorusQuotient<TImage>.Of(new(field, owner.job), owner.ideal.Algebra.Variables, inputs);
            bool Agrees(Monomial multiplier, TImage[] replayed)
            {
                var solved = Product(
                    field,
                    fibre!.CharacteristicFactors(multiplier).Select(f => (DegreesOf(f), f.Coefficients))
                );
                return new UnivariateRing<TImage>(field).AddMultiple(replayed, field.Negate(replayed[^1]), solved)
                    is null;
            }

            return fibre?.Length == owner.Degree
                && (
                    owner.Degree == 0
                    || (
                        owner.Replay(
                            field,
                            [
                                [.. inputs.Select(f => f.Coefficients)],
                            ]
                        )
                            is [{ } all]
                        && owner.Multipliers.Zip(all, Agrees).All(same => same)
                    )
                );
        }
    }
}
