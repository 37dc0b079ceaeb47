using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;
using Tropical.Reconstruction;

namespace Tropical.Geometry;

/// <summary>Some monic polynomials in one variable, which are read off finitely many points.</summary>
internal interface IFibreReading
{
    /// <summary>The highest degree of a monomial whose values they involve.</summary>
    int HighestDegree { get; }

    /// <summary>Each polynomial by some factors. Null if the points are too special.</summary>
    List<Polynomial<TImage>>[]? From<TImage>(TorusQuotient<TImage> fibre);
}

/// <summary>
/// The steps from an ideal's generators to a reading of one fibre over some monomials. They are learned at a random
/// point of one image, confirmed in another, and can then be replayed for any fibre in any image.
/// </summary>
internal sealed class FibreTrace<T>
{
    // A trace is learned at a random point, where an entry may vanish by chance. Small fields need so many tries.
    private const int MostTraces = 16;

    private readonly Ideal<T> ideal;
    private readonly Monomial[] basis;
    private readonly IFibreReading reading;
    private readonly Job job;
    private Trace? trace;

    // For each polynomial its factors, each by the degrees of its terms.
    private List<int[]>[] factors = [];

    /// <exception cref="BudgetException">The images of the field are too small.</exception>
    public FibreTrace(Ideal<T> ideal, Monomial[] basis, IFibreReading reading, Job job)
    {
        (this.ideal, this.basis, this.reading, this.job) = (ideal, basis, reading, job);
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

    /// <summary>The solutions in a generic fibre. If there are none, there are no polynomials either.</summary>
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

    /// <summary>The images of the generators' coefficients, or null at a pole.</summary>
    public TImage[][]? Inputs<TImage>(Func<T, TImage> reduce)
    {
        try
        {
            return [.. ideal.Generators.Select(f => Array.ConvertAll(f.Coefficients, reduce.Invoke))];
        }
        catch (UnluckyException)
        {
            return null;
        }
    }

    /// <summary>
    /// For each list of inputs, the dense polynomials up to a factor each. Null where it divides by zero.
    /// </summary>
    public TImage[][]?[] Replay<TImage>(Field<TImage> field, TImage[][][] inputs) =>
        Array.ConvertAll(new PointwiseReplay<TImage>(trace!, field, job).Run(inputs), rows =>
        {
            int next = 0;
            return rows is null
                ? null
                : Array.ConvertAll(factors, own => Product(field, own.Select(degrees => (degrees, rows[next++]))));
        });

    /// <summary>The same without a base, for some maps of the coefficients.</summary>
    public TImage[][]?[] Replay<TImage>(Field<TImage> field, Func<T, TImage>[] reductions)
    {
        var inputs = Array.ConvertAll(reductions, Inputs);
        var found = new Queue<TImage[][]?>(Replay(field, inputs.OfType<TImage[][]>().ToArray()));
        return Array.ConvertAll(inputs, input => input is null ? null : found.Dequeue());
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

    // A bound on the results' degree in the generators' coefficients, from Bézout's theorem in a product of spaces.
    private double Growth()
    {
        var degrees = ideal.Generators.Select(f => (double)f.Degree).OrderDescending();
        double[] largest = [.. degrees.Take(ideal.Algebra.Variables - basis.Length)];
        double map = basis.Aggregate((double)reading.HighestDegree, (product, m) => product * m.Degree);
        return map * largest.Aggregate((a, b) => a * b) * largest.Sum(degree => 1 / degree);
    }

    private sealed class Counting(Ideal<T> ideal, Monomial[] basis, Job job) : IImageTask<T, int?>
    {
        public int? Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce) =>
            TorusQuotient<TImage>
                .Of(new(image.Field, job), ideal.Algebra.Variables, RandomFibre(ideal, basis, image, reduce))
                ?.Length;
    }

    private sealed class Learning(FibreTrace<T> owner) : IImageTask<T, bool>
    {
        public bool Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
        {
            var inputs = RandomFibre(owner.ideal, owner.basis, image, reduce)
                .Select(
                    (f, i) => new Polynomial<TImage>(f.Monomials, f.Coefficients) { Step = new InputStep(i, f.Length) }
                );
            var context = new Context<TImage>(image.Field, owner.job, Tracing: true);
            var fibre = TorusQuotient<TImage>.Of(context, owner.ideal.Algebra.Variables, [.. inputs]);
            var found = fibre is { Length: > 0 } ? owner.reading.From(fibre) : [];
            if (fibre is null || found is null)
            {
                return false;
            }

            owner.Degree = fibre.Length;
            owner.factors = Array.ConvertAll(found, own => own.ConvertAll(DegreesOf));
            owner.trace = new(owner.job, [.. found.SelectMany(own => own).Select(f => f.Step)]);
            return true;
        }
    }

    // Solves a fibre in another image, and compares that with the replay.
    private sealed class Confirmation(FibreTrace<T> owner) : IImageTask<T, bool>
    {
        public bool Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
        {
            var (field, inputs) = (image.Field, RandomFibre(owner.ideal, owner.basis, image, reduce));
            var fibre = TorusQuotient<TImage>.Of(new(field, owner.job), owner.ideal.Algebra.Variables, inputs);
            bool Agrees(List<Polynomial<TImage>> factors, TImage[] replayed) =>
                new UnivariateRing<TImage>(field).AddMultiple(
                    replayed,
                    field.Negate(replayed[^1]),
                    Product(field, factors.Select(f => (DegreesOf(f), f.Coefficients)))
                )
                    is null;

            TImage[][] rows = [.. inputs.Select(f => f.Coefficients)];
            return fibre?.Length == owner.Degree
                && (
                    owner.Degree == 0
                    || (
                        owner.Replay(field, [rows]) is [{ } all]
                        && owner.reading.From(fibre)?.Zip(all, Agrees).All(same => same) == true
                    )
                );
        }
    }
}
