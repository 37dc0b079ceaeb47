using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polynomials;
using Tropical.Reconstruction;

namespace Tropical.Geometry;

/// <summary>
/// The solutions in the torus of a zero-dimensional ideal over k(t), if they are simple. A variable T separates them,
/// with the minimal polynomial F, and each variable is g(T)/F′(T). F and the g are one projective point, which is
/// interpolated in t. Only its first terms are rebuilt over k, and no basis over k(t) is ever made.
/// </summary>
internal sealed class InterpolatedSolutions<T> : IProjectivePoints<T>, IFibreReading
{
    // If no variable separates the solutions, nor one of so many linear forms, then some are probably multiple.
    private const int Forms = 2;

    // Each request for more terms costs a prime for its check, so the first is generous.
    private const int LeastTerms = 24;

    private readonly Ideal<T> ideal;
    private readonly int variable;
    private readonly FibreTrace<T> trace;
    private readonly Job job;

    private InterpolatedSolutions(Ideal<T> ideal, int variable, Job job)
    {
        (this.ideal, this.variable, this.job) = (ideal, variable, job);
        trace = new(ideal, [], this, job);
    }

    public int HighestDegree => 1;

    /// <summary>
    /// Null if some are multiple, if the degrees are too high, or if a small field has too few points.
    /// </summary>
    /// <param name="count">Their number, which is positive.</param>
    /// <param name="point">
    /// If given, solutions with other valuations may be left out. A uniformizer counts as 1.
    /// </param>
    public static List<LocalPoint<T>>? Of(
        BallDomain<T> complete,
        Ideal<T> ideal,
        int count,
        RootsWanted wanted,
        Rational[]? point,
        Job job
    )
    {
        int variables = ideal.Algebra.Variables;
        try
        {
            for (int form = 0; form <= Forms; form++)
            {
                var larger = form == 0 ? ideal : LinearForms.Added(ideal, form);
                var search = new Separating(larger, form == 0 ? 0 : variables, count, job);
                if (job.Persist(() => ideal.Domain.InImage(search)) is int variable)
                {
                    var roots = wanted with { Valuation = form == 0 ? point?[variable] : null };
                    var solutions = job.Phase("eliminants", () => new InterpolatedSolutions<T>(larger, variable, job));
                    return solutions.trace.Degree == count ? solutions.Find(complete, ideal, roots) : null;
                }
            }
            return null;
        }
        catch (TropicalException error) when (error is BudgetException or UnluckyException)
        {
            return null;
        }
    }

    public List<Polynomial<TImage>>[]? From<TImage>(TorusQuotient<TImage> fibre) =>
        fibre.InTermsOf(variable)?.Select(List<Polynomial<TImage>> (f) => [f]).ToArray();

    public TImage[][]? In<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce) => InEach(image, [reduce])[0];

    /// <summary>The coefficients of F, and then those of each g.</summary>
    public TImage[][]?[] InEach<TImage>(FiniteImage<TImage> image, Func<T, TImage>[] reductions)
    {
        var ring = new UnivariateRing<TImage>(image.Field);
        TImage[] Entries(TImage[][] relations)
        {
            TImage[] minimal = ring.Monic(relations[0]);
            TImage[]? derivative = ring.Subtract(null, ring.Derivative(minimal));
            TImage[] entries = [.. minimal, .. new TImage[(relations.Length - 1) * trace.Degree]];
            for (int i = 1; i < relations.Length; i++)
            {
                var product = ring.Multiply(ring.Trim(ring.Monic(relations[i])[..^1]), derivative);
                ring.DivRem(product, minimal).Remainder?.CopyTo(entries, 1 + (i * trace.Degree));
            }
            return entries;
        }

        return Array.ConvertAll(trace.Replay(image.Field, reductions), TImage[][]? (found) =>
            found is null ? null : [Entries(found)]
        );
    }

    private List<LocalPoint<T>> Find(BallDomain<T> complete, Ideal<T> given, RootsWanted wanted)
    {
        var (ring, degree) = (new UnivariateRing<T>(ideal.Domain.Field), trace.Degree);
        var (expansions, entries, terms) = (ideal.Domain.Expansions(this, job), Array.Empty<T>(), 0);
        Parametrized<T> WithTerms(int count)
        {
            if (count > terms)
            {
                terms = Math.Max(count, Math.Max(LeastTerms, 3 * terms / 2));
                entries = job.Phase("eliminants", () => expansions(terms)[0]);
            }
            T[] minimal = entries[..(degree + 1)];
            return new(
                minimal,
                [.. entries[(degree + 1)..].Chunk(degree).Take(given.Algebra.Variables).Select(ring.Trim)],
                ring.Derivative(minimal)!
            );
        }

        return job.Phase("roots", () =>
            new ParametrizedPoints<T>(complete, given.Generators, wanted, job).Of(WithTerms)
        );
    }

    // The first variable, from a given one on, that takes as many values in the torus as the count says.
    private sealed class Separating(Ideal<T> ideal, int first, int count, Job job) : IImageTask<T, int?>
    {
        public int? Run<TImage>(FiniteImage<TImage> image, Func<T, TImage> reduce)
        {
            int variables = ideal.Algebra.Variables;
            var ring = new UnivariateRing<TImage>(image.Field);
            var fibre = TorusQuotient<TImage>.Of(
                new(image.Field, job),
                variables,
                [.. image.Reduced(ideal.Generators, reduce)]
            );
            return Enumerable
                .Range(first, fibre?.Length == count ? variables - first : 0)
                .Cast<int?>()
                .FirstOrDefault(i =>
                    fibre!.InTermsOf(i!.Value)?[0].Dense() is { } minimal
                    && ring.Gcd(minimal, ring.Derivative(minimal)).Length == 1
                );
        }
    }
}
