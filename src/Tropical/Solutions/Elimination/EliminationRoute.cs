using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>
/// Any zero-dimensional ideal. Over the exact field it finds a linear form T that separates the solutions, the
/// polynomial F of its values, and each variable as g(T)/F′(T) (Rouillier). Exact common divisors split F by
/// multiplicity and by zero coordinates. Only then are F's roots found in the completion.
/// </summary>
internal sealed class EliminationRoute<T>(SolveRequest<T> request)
{
    private readonly CommonDivisors<T> exact = new(request);

    /// <summary>Whether every solution is wanted, so that they must add up to the degree.</summary>
    public bool FindsAll => request.Wanted is { Extensions: true, InTorus: false };

    /// <summary>Whether the solutions came from the residue field, so that no eliminant was needed.</summary>
    public bool HasGoodReduction { get; private set; }

    private UnivariateRing<T> Ring => exact.Ring;

    private int Variables => request.Variables;

    private RootsWanted Wanted => new(request.Digits, request.Wanted.Extensions);

    private bool Interpolates => !request.Proof && request.Complete.Valued.CreateEvaluator(request.Job).PrefersSeries;

    // Otherwise the solutions themselves check the basis: their count, and their substitution.
    private bool ChecksBasis => request.Proof || Interpolates;

    private Evaluator<T> InImages => request.Ideal.Domain.With(Domain<T>.Trivial).CreateEvaluator(request.Job);

    public List<LocalPoint<T>> Solve()
    {
        var leads = Leads();
        int dimension = leads.Dimension;
        var (point, inTorus) = (request.Wanted.Point, request.Wanted.InTorus);
        var found =
            dimension < 0 ? []
            : dimension == 0 ? OfFiniteIdeal(leads)
            : inTorus ? WithAnInverse()
            : throw request.NotFinite(inTorus: false);
        if (
            FindsAll
            && dimension == 0
            && found.Sum(p => (long)p.Degree * p.Multiplicity) != leads.Degree
        )
        {
            throw new UnluckyException("the solutions did not add up to the degree");
        }
        return point is null
            ? found
            : found.FindAll(solution => solution.Valuations.SequenceEqual(point.Select(v => (Rational?)v)));
    }

    // One prime does for a finite staircase, since its size is found again at another.
    private Staircase Leads()
    {
        if (!ChecksBasis)
        {
            var f4 = new SparseF4(TermOrder.DegRevLex(request.Ideal.Algebra), probing: true) { LeadsOnly = true };
            request.Job.Persist(() => InImages.Sample(f4, request.Ideal.Generators));
            if (f4.Leads.Dimension == 0)
            {
                request.Steps.Enqueue(
                    new("auto", "f4", f4.Record) { Check = Statistics.ByRandomPrimes, Proved = false }
                );
                return f4.Leads;
            }
        }
        return request.Basis(request.Proof ? Detail.Elements : Detail.LeadingMonomials).Leads;
    }

    private List<LocalPoint<T>> WithAnInverse()
    {
        var larger = request.For(
            Variables + 1,
            TorusLength.Inverted(request.Field, Variables, request.Ideal.Generators)
        );
        var point = request.Wanted.Point?.Append(-request.Wanted.Point.Aggregate((a, b) => a + b)).ToArray();
        return larger.Basis(request.Proof ? Detail.Elements : Detail.LeadingMonomials).Leads.Dimension > 0
            ? throw request.NotFinite(inTorus: true)
            : new EliminationRoute<T>(larger with { Wanted = request.Wanted with { Point = point } })
                .Solve()
                .ConvertAll(p => p with { Values = p.Values[..Variables] });
    }

    // Null unless there are solutions in the torus, and those are simple.
    private List<LocalPoint<T>>? Interpolated(Staircase leads)
    {
        var torus = new TorusSearch(TermOrder.DegRevLex(request.Ideal.Algebra), fromBasis: false);
        request.Complete.Valued.CreateEvaluator(request.Job).Sample(torus, request.Ideal.Generators);
        int count = torus.Found.Dimension;
        var found = count == 0
            ? (request.Wanted.InTorus ? [] : null)
            : InterpolatedSolutions<T>.Of(request.Complete, request.Ideal, count, Wanted, request.Point, request.Job);
        if (found is null)
        {
            return null;
        }
        request.Steps.Enqueue(
            new("auto", "interpolation", new RunRecord()) { Check = "interpolation at random points", Proved = false }
        );
        return request.Wanted.InTorus || count == leads.Degree
            ? found
            : [.. found, .. CoordinatePlanes.SolutionsOn(request)];
    }

    private List<LocalPoint<T>> OfFiniteIdeal(Staircase leads)
    {
        int length = leads.Degree <= Limits.Monomials
            ? (int)(long)leads.Degree
            : throw new LimitException($"The ideal has {leads.Degree} solutions, and the limit is {Limits.Monomials}.");
        var lifted = new GoodReductionRoute<T>(request, length).Try();
        HasGoodReduction = lifted is not null;
        return lifted ?? (Interpolates ? Interpolated(leads) : null) ?? ByEliminant(length);
    }

    private List<LocalPoint<T>> ByEliminant(int length)
    {
        var points = new Lazy<int>(() => Values(WithForm(LinearForms.Generic)));
        for (int form = 0; ; form++)
        {
            // The last variable mostly separates, so it is tested first only where a basis is dear.
            var ideal = WithForm(form);
            int? values = ChecksBasis || form > 0 ? Values(ideal) : null;
            if (values < length && values < points.Value)
            {
                continue;
            }
            var quotient = new Quotient(ideal, BasisOf(ideal, length));
            var simple = new Parametrization(OrderOf(ideal), 0);
            var found =
                !(values < length) && OfSimpleZeros(quotient, simple, length) is [_, ..] results
                    ? Solutions(results, form, null)
                : (values ?? simple.SimpleRoots) >= points.Value ? WithMultiplicities(quotient, form, length)
                : null;
            if (found is not null)
            {
                return found;
            }
        }
    }

    // The radical of a variable's polynomial is nilpotent, and those of all variables generate the radical
    // (Seidenberg). Mostly T's own is enough. Null if T does not separate the solutions.
    private List<LocalPoint<T>>? WithMultiplicities(Quotient quotient, int form, int length)
    {
        var ideal = quotient.Ideal;
        List<Polynomial<T>> nilpotents = [];
        var characteristic = Characteristic(quotient, ideal.Variables - 1, length);
        bool isSeparable = true;
        for (int i = ideal.Variables - 1; i >= 0; i--)
        {
            var values = i == ideal.Variables - 1 ? characteristic : Characteristic(quotient, i, length);
            var radical = exact.Radical(values);
            if (
                !request.Field.Characteristic.IsZero
                && exact.Gcd(radical, Ring.Derivative(radical)) is { Length: > 1 } inseparable
            )
            {
                // If T is inseparable, then so is a variable.
                isSeparable = false;
                if (i < Variables)
                {
                    return Split(i, values, exact.PrimeTo(values, inseparable));
                }
            }
            nilpotents.Add(exact.Sparse(radical, ideal.Variables, i));
            var parametrization = new Parametrization(OrderOf(ideal), nilpotents.Count);
            if (isSeparable && Evaluate(quotient, parametrization, [.. nilpotents]) is [_, ..] results)
            {
                return Solutions(results, form, characteristic);
            }
        }
        return null;
    }

    // Solutions with an inseparable coordinate become separable over a p-th root of t, or a deeper one.
    private List<LocalPoint<T>> Split(int variable, T[] values, T[] separable)
    {
        var found = new EliminationRoute<T>(request.With([exact.Sparse(separable, Variables, variable)])).Solve();
        if (!request.Wanted.Extensions)
        {
            return found;
        }
        var (functions, finer) = ((IImperfect<T>)request.Field, request.Ideal.Domain.WithRoot());
        var others = request.Ideal.Generators.Append(exact.Sparse(exact.Over(values, separable), Variables, variable));
        var overRoot = request with
        {
            Complete = finer.InCompletion(null, new CompletionOf<T>()),
            Ideal = new(finer, request.Ideal.Algebra, others.Select(f => f.Map(functions.InRoot))),
        };
        return [.. found, .. new EliminationRoute<T>(overRoot).Solve()];
    }

    private static TermOrder OrderOf(SolveRequest<T> ideal) => TermOrder.DegRevLex(ideal.Ideal.Algebra);

    // Form 0 is the last variable.
    private SolveRequest<T> WithForm(int form) =>
        form == 0 ? request : request with { Ideal = LinearForms.Added(request.Ideal, form) };

    // See Parametrization.SimpleRoots. It only guides the choice of a form.
    private int Values(SolveRequest<T> ideal)
    {
        var count = new ValueCount(OrderOf(ideal));
        request.Job.Persist(() => InImages.Sample(count, ideal.Ideal.Generators));
        return count.SimpleRoots;
    }

    private List<Polynomial<T>> BasisOf(SolveRequest<T> ideal, int length)
    {
        var f4 = new SparseF4(OrderOf(ideal), probing: true) { Intermediate = true };
        var basis = ChecksBasis
            ? ideal.Basis().Elements
            : request.Job.Persist(() => InImages.Evaluate(f4, ideal.Ideal.Generators));
        return Staircase.Of(ideal.Variables, basis) is { Dimension: 0 } leads && leads.Degree == length
            ? basis
            : throw new UnluckyException("two primes gave different degrees");
    }

    private List<Polynomial<T>> Evaluate(Quotient quotient, Computation computation, params Polynomial<T>[] more)
    {
        var evaluator = request.Ideal.Domain.Classical(request.Proof, request.Job);
        return request.Job.Persist(() => evaluator.Evaluate(computation, [.. quotient.Basis, .. more]));
    }

    // A proof by substitution costs far less than linear algebra in the exact field, unless the degrees are high.
    private List<Polynomial<T>> OfSimpleZeros(Quotient quotient, Parametrization simple, int length)
    {
        var generators = quotient.Ideal.Ideal.Generators;
        return request.Proof && generators.All(f => f.Degree * f.Degree <= length)
            && request.Job.Persist(() => InImages.Evaluate(simple, quotient.Basis)) is var guess
            && (guess.Count == 0 || new Substitution<T>(exact, guess).Proves(generators, length))
            ? guess
            : Evaluate(quotient, simple);
    }

    private T[] Characteristic(Quotient quotient, int variable, int length)
    {
        var x = Monomial.Variable(quotient.Ideal.Variables, variable);
        return Evaluate(quotient, new CharacteristicPolynomial(OrderOf(quotient.Ideal), x, new(0, length)))
            .Aggregate(Ring.One, (product, factor) => Ring.Multiply(product, factor.Dense())!);
    }

    /// <param name="results">Of a <see cref="Parametrization"/>.</param>
    /// <param name="characteristic">T's polynomial on the ideal, unless that is radical.</param>
    private List<LocalPoint<T>> Solutions(List<Polynomial<T>> results, int form, T[]? characteristic)
    {
        var minimal = results[0].Dense();
        var derivative = Ring.Derivative(minimal)!;
        T[]?[] numerators = [.. results.Skip(1).Take(Variables).Select(g => Ring.Trim(g.Dense()))];
        var parts = ByZeros(ByMultiplicity(minimal, characteristic), numerators);
        var wanted = Wanted with { Valuation = form == 0 ? request.Point?[^1] : null };
        var points = new ParametrizedPoints<T>(request.Complete, request.Ideal.Generators, wanted, request.Job);
        IEnumerable<LocalPoint<T>> Over(Part part) =>
            points
                .Of(_ =>
                    new(part.Polynomial, numerators, derivative)
                    {
                        Zeros = part.Zeros,
                        Variable = form == 0 ? Variables - 1 : null,
                    }
                )
                .Select(point => point with { Multiplicity = part.Multiplicity });
        return request.Job.Phase("roots", () => parts.SelectMany(Over).ToList());
    }

    private List<Part> ByMultiplicity(T[] minimal, T[]? characteristic)
    {
        List<Part> parts = [];
        for (var rest = characteristic ?? minimal; minimal.Length > 1;)
        {
            rest = exact.Over(rest, minimal);
            var more = rest.Length == 1 ? rest : exact.Gcd(minimal, rest);
            parts.Add(new(exact.Over(minimal, more), parts.Count + 1, []));
            minimal = more;
        }
        return parts.FindAll(part => part.Polynomial.Length > 1);
    }

    private List<Part> ByZeros(List<Part> parts, T[]?[] numerators)
    {
        foreach (var (i, numerator) in numerators.Index())
        {
            IEnumerable<Part> Halves(Part part)
            {
                var zeros = exact.Gcd(part.Polynomial, numerator);
                Part others = part with { Polynomial = exact.Over(part.Polynomial, zeros) };
                return request.Wanted.InTorus ? [others] : [others, new(zeros, part.Multiplicity, [.. part.Zeros, i])];
            }
            parts = [.. parts.SelectMany(Halves).Where(part => part.Polynomial.Length > 1)];
        }
        return parts;
    }

    /// <summary>An ideal whose last variable is T, with its reduced basis.</summary>
    private sealed record Quotient(SolveRequest<T> Ideal, List<Polynomial<T>> Basis);

    /// <summary>A factor of F, whose solutions have one multiplicity and the same zero coordinates.</summary>
    private sealed record Part(T[] Polynomial, int Multiplicity, int[] Zeros);
}
