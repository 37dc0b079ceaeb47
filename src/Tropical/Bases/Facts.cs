using Tropical.Checking;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>A degrevlex basis, perhaps with uncancelled fractions. Its staircase gives the Hilbert series.</summary>
internal sealed record ClassicalBasis<T>(IReadOnlyList<Polynomial<T>> Elements, Staircase Leads);

/// <summary>
/// What is known of an ideal under any order. Each fact is found once, and any thread may ask for it.
/// </summary>
internal sealed class Facts<T>(Ideal<T> ideal)
{
    private readonly Once<ClassicalBasis<T>> classical = new();
    private readonly Once<Certificate<T>> certificate = new();
    private readonly Once<ProvedBasis<T>> proof = new();
    private readonly Once<Ideal<T>> homogenization = new();
    private readonly Once<Ideal<T>> provedHomogenization = new();
    private Image? stretched;
    private Image? renumbered;

    public BasisCache<T> Bases { get; } = new(ideal);

    public ClassicalBasis<T>? KnownClassical => classical.Known;

    /// <summary>For a homogeneous ideal: its staircase under some order, from a checked basis.</summary>
    public Staircase? OtherLeads { get; set; }

    /// <summary>The ideal that <see cref="Renumbered"/> returned last.</summary>
    public Ideal<T>? KnownRenumbered => renumbered?.Ideal;

    /// <summary>The degrevlex basis. It rests on a random prime until a result derived from it is checked.</summary>
    public ClassicalBasis<T> Classical(Job job, Func<ClassicalBasis<T>> compute) => classical.Get(job, compute);

    /// <summary>The check's own classical basis, in an image that no route sees.</summary>
    public Certificate<T> Certificate(Evaluator<T> evaluator) =>
        certificate.Get(evaluator.Job, () =>
            new Certificate<T>(evaluator, ideal.Algebra, ideal.Generators, otherLeads: OtherLeads)
        );

    public ProvedBasis<T> Proof(Evaluator<T> evaluator) =>
        proof.Get(evaluator.Job, () => new ProvedBasis<T>(evaluator, ideal.Algebra, ideal.Generators));

    /// <summary>The ideal homogenized by a new last variable, which a homogenized degrevlex basis generates.</summary>
    public Ideal<T> Homogenization(Job job, bool proved) =>
        (proved ? provedHomogenization : homogenization).Get(job, () =>
        {
            var affine = Bases.Solve(new Options { Valuation = Domain<T>.Trivial, Proof = proved }, job);
            var forms = affine.Elements.ConvertAll(g => g.Homogenized());
            var homogeneous = new Ideal<T>(ideal.Domain, ideal.Algebra.Homogenized(), forms);
            homogeneous.Facts.classical.Known = new(forms, Staircase.Of(homogeneous.Algebra.Variables, forms));
            return homogeneous;
        });

    /// <summary>The ideal with its exponents stretched by a grading. Only the latest result is cached.</summary>
    public Ideal<T> Stretched(Grading grading) =>
        Latest(ref stretched, [.. grading.Degrees], ideal.Algebra, f => f.Moved(grading.Stretch));

    /// <summary>The ideal in the listed variables, in that order. Only the latest result is cached.</summary>
    public Ideal<T> Renumbered(int[] sources) =>
        Latest(ref renumbered, sources, new Algebra(sources.Length), f => f.Renumbered(sources));

    /// <summary>Keeps a checked basis as the classical one, if it is a complete degrevlex basis.</summary>
    public void Learn(Basis<T> basis)
    {
        if (basis.Order.IsDegRevLex && basis.HasElements && basis.Statistics.Complete)
        {
            classical.Known ??= new(basis.Elements, basis.Leads);
        }
    }

    public void ForgetUnproved()
    {
        classical.Known = null;
        certificate.Known = null;
        OtherLeads = null;
        Volatile.Write(ref renumbered, null);
    }

    private Ideal<T> Latest(ref Image? kept, int[] key, Algebra algebra, Func<Polynomial<T>, Polynomial<T>> map)
    {
        if (Volatile.Read(ref kept) is { } known && known.Key.SequenceEqual(key))
        {
            return known.Ideal;
        }

        var image = new Ideal<T>(ideal.Domain, algebra, ideal.Generators.Select(map));
        Volatile.Write(ref kept, new Image(key, image));
        return image;
    }

    private sealed record Image(int[] Key, Ideal<T> Ideal);
}
