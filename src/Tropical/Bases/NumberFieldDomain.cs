using System.Collections.Concurrent;
using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Formats;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;
using Tropical.Reconstruction;

namespace Tropical.Bases;

/// <summary>A number field. A valuation is a rational prime, or lists the generators of a prime ideal.</summary>
internal sealed class NumberFieldDomain(NumberField numbers) : Domain<Rational[]?>(numbers)
{
    /// <summary>In the text of a valuation, separates an ideal from the name of its field.</summary>
    private const string Of = " of ";

    // Caching more valuations spares factoring their primes again, and costs memory.
    private const int Remembered = 64;

    private readonly NumberField numbers = numbers;
    private readonly SplitPrimes splitting = new(numbers);
    private readonly ConcurrentDictionary<string, ValuedField<Rational[]?>> known = new();
    private readonly ConcurrentDictionary<Integer, List<PrimeIdeal>> above = new();

    public override bool HasOwnValuation => false;

    public SplitPrimes Splitting => splitting;

    /// <summary>The residue field. Its generator is named as the field's if it is that one's residue.</summary>
    public static ResidueField<T> Residues<T>(NumberField at, Field<T> valued)
    {
        bool isOwn = at.IsZero(at.Subtract(at.Prime!.ResidueGenerator, at.Symbols[at.Symbol]));
        return FiniteFields.Run(at.Prime, isOwn ? at.Symbol : at.Symbol + "bar", new DigitResidues<T>(valued));
    }

    public override ValuedField<Rational[]?> With(string? valuation)
    {
        if (valuation is null)
        {
            throw new InputException(
                $"{numbers.Name} has many valuations. Give a prime ideal, a prime with one ideal above it, or None (in C: \"trivial\")."
            );
        }

        if (known.Count > Remembered)
        {
            known.Clear();
            above.Clear();
        }

        return known.GetOrAdd(valuation, text =>
            text == Trivial ? new(Trivial, Itself, job => EvaluatorOf(numbers, null, job)) : At(PrimeOf(text))
        );
    }

    /// <summary>The completion at a prime ideal. Its name lists only p if no other prime lies above p.</summary>
    public BallDomain<Rational[]?> CompletedAt(PrimeIdeal ideal)
    {
        var valued = numbers.At(ideal);
        string own = ideal.IsAlone ? $"{ideal.Prime}" : ideal.Name;
        string name = $"Qp({own.Trim('(', ')').Replace(" ", "")}){numbers.Adjunction}";
        var balls = new BallField<Rational[]?>(name, valued, new PrimeCompletion(valued));
        return new(balls, this, own, Residues(valued, balls));
    }

    public override TResult InCompletion<TResult>(string? valuation, ICompleteTask<Rational[]?, TResult> task) =>
        CompletedAt(PrimeOf(With(valuation).Valuation)).FromExact(task);

    public override TResult InImage<TResult>(IImageTask<Rational[]?, TResult> task)
    {
        var (image, root) = numbers.RandomPlace(() => RandomPrimes.RandomPrime(Lanes.PrimeBits));
        return task.Run(FiniteImages.Of(image), a => NumberField.Images([a], image, root)[0]);
    }

    // At each root of a prime that splits; or where those are rare, in the quotient by any prime.
    public override Rational[]?[][] Rebuilt(IProjectivePoints<Rational[]?> points, Job job)
    {
        var lift = new ProjectiveLift<Rational[]?>(points, job);
        (PrimeField, ulong[]?) AtRoots(int number)
        {
            var prime = SplitPrimes.Reductions(splitting.Primes(number, 1, job)[0]);
            var values = Array.ConvertAll(prime.Reductions, reduction =>
                lift.Entries(FiniteImages.Of(prime.Field), a => reduction.Map([a])[0])
            );
            return (prime.Field, values.Contains(null) ? null : prime.Coordinates(values!));
        }

        (PrimeField, ulong[]?) InQuotient(int _)
        {
            var ground = new PrimeField(RandomPrimes.RandomPrime(62));
            var ring = new ExtensionField<ulong>(ground, ground.Embed(numbers.Modulus));
            var entries = lift.Entries(FiniteImages.Of(ring), a => ring.Ring.Trim(ground.Embed(a ?? [])));
            return (ground, entries?.SelectMany(ring.Padded).ToArray());
        }

        return lift.Points(splitting.AreCommon ? AtRoots : InQuotient, numbers.Ring.Trim, InImage);
    }

    private ValuedField<Rational[]?> At(PrimeIdeal ideal)
    {
        var valued = numbers.At(ideal);
        var completion = new PrimeCompletion(valued);
        return new(ideal.Name, Residues(valued, valued), job => EvaluatorOf(valued, completion, job))
        {
            Uniformizer = ideal.Uniformizer,
            Ramification = ideal.Ramification,
            ResidueGenerator = ideal.ResidueDegree > 1 ? ideal.ResidueGenerator : null,
        };
    }

    private NumberFieldEvaluator EvaluatorOf(NumberField valued, PrimeCompletion? completion, Job job) =>
        new(valued, completion, () => splitting.AreCommon ? Lift : null, job);

    private List<Polynomial<Rational[]?>> Lift(
        Job job,
        IReadOnlyList<Polynomial<Rational[]?>> inputs,
        IReadOnlyList<Polynomial<ulong>> images,
        Func<Rational[]?[], ulong[]> reduce,
        bool lowestTerms
    ) => new NumberFieldLift(job, numbers, splitting, inputs, images, reduce, lowestTerms).Run();

    public PrimeIdeal PrimeOf(string valuation)
    {
        string[] parts = valuation.Split(Of, 2);
        if (parts is [_, var owner] && owner != numbers.Name)
        {
            throw new InputException($"The valuation {valuation} is a prime of another field than {numbers.Name}.");
        }

        var generators = Generators(parts[0]);
        if (generators is [[{ Denominator.IsOne: true } rational]])
        {
            var choices = Above(RationalDomain.ParsePrime($"{rational}", $"A rational valuation on {numbers.Name}"));
            return choices is [var alone]
                ? alone
                : throw new InputException(
                    $"{choices.Count} primes of {numbers.Name} lie above {rational}. Choose one of {string.Join(", ", choices.Select(ideal => $"\"{ideal.Name}\""))}."
                );
        }

        var primes = PrimeBelow(generators) is { } p ? Above(p) : [];
        int Order(PrimeIdeal ideal) => generators.Min(ideal.Valuation);
        return primes.FindAll(ideal => Order(ideal) != 0) is [var found] && Order(found) == 1
            ? found.Preferring(generators)
            : throw new InputException(
                $"The valuation {parts[0]} is no prime ideal of {numbers.Name}. Write one as (p, element)."
            );
    }

    private List<PrimeIdeal> Above(Integer prime) => above.GetOrAdd(prime, p => PrimeIdeal.Above(numbers, p));

    private List<Rational[]> Generators(string text)
    {
        try
        {
            var listed = new Ring<Rational[]?>(numbers, ["_"], new Algebra(1))
                .Parse(text, Separators.Commas)
                .Polynomials.Where(f => !f.IsZero)
                .ToList();
            return listed.TrueForAll(f => f.Degree == 0) ? listed.ConvertAll(f => f.Coefficients[0]!) : [];
        }
        catch (InputException error)
        {
            throw new InputException(
                $"The valuation {text} is no ideal of {numbers.Name}. Is it a prime of another field? {error.Message}"
            );
        }
    }

    // The rational prime p below the ideal. The generators' norms are multiples of the ideal's norm, a power of p.
    private Integer? PrimeBelow(List<Rational[]> generators)
    {
        // If p itself is listed, take it: the other generators may then have denominators prime to p.
        if (
            generators.Find(g =>
                g is [{ Denominator.IsOne: true, Numerator: { Sign: > 0, BitLength: <= Limits.PrimeBits } n }]
                && n.IsPrime()
            )
            is [var given]
        )
        {
            return given.Numerator;
        }

        var norms = generators.ConvertAll(numbers.Norm);
        var common = norms.Aggregate(default(Integer), (gcd, norm) => Integer.Gcd(gcd, norm.Numerator));
        return
            norms.TrueForAll(norm => norm.Denominator.IsOne)
            && common > 1
            && common.BitLength <= Limits.PrimeBits * numbers.Degree
            ? Enumerable
                .Range(1, numbers.Degree)
                .Select(common.Root)
                .FirstOrDefault(root => root is { BitLength: <= Limits.PrimeBits } p && p.IsPrime())
            : null;
    }
}
