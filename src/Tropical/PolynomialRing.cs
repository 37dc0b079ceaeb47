using System.Text;
using System.Text.Json;
using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Formats;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical;

/// <summary>A polynomial ring or Weyl algebra: the starting point of the library.</summary>
public abstract class PolynomialRing
{
    public abstract string FieldName { get; }

    /// <summary>Largest first.</summary>
    public abstract IReadOnlyList<string> Variables { get; }

    /// <summary>The names that stand for elements of the field.</summary>
    internal abstract IEnumerable<string> Constants { get; }

    /// <param name="field">"QQ", "GF(7)" and the other names in docs/reference/fields.md.</param>
    public static PolynomialRing Create(string field, IReadOnlyList<string> variables) =>
        FieldCatalog.Read(field, new Maker([.. variables], new Algebra(CheckCount(variables))));

    /// <param name="variables">Each x and its derivation dx, in the order of the tie-break.</param>
    /// <param name="homogenized">Whether to add a last variable h, with dx·x = x·dx + h².</param>
    public static PolynomialRing CreateWeyl(string field, IReadOnlyList<string> variables, bool homogenized)
    {
        _ = CheckCount(variables);
        return FieldCatalog.Read(
            field,
            new Maker(homogenized ? [.. variables, "h"] : [.. variables], WeylAlgebra.Named(variables, homogenized))
        );
    }

    /// <summary>Reads a text that holds any number of polynomials.</summary>
    /// <param name="precision">
    /// Over an inexact field, the absolute precision of coefficients written without O(...).
    /// </param>
    public PolynomialList Parse(string text, int? precision = null) =>
        Parse(text, new Options { Precision = precision });

    /// <summary>Reads texts in which a line break is only a space.</summary>
    public PolynomialList Parse(IReadOnlyList<string> texts, int? precision = null) =>
        Parse(texts, new Options { Precision = precision });

    /// <summary>The same, by the options' Precision and Laurent.</summary>
    public abstract PolynomialList Parse(string text, Options options);

    public abstract PolynomialList Parse(IReadOnlyList<string> texts, Options options);

    /// <summary>Reads rational functions: the numerator and then the denominator of each.</summary>
    public abstract PolynomialList ParseFractions(string text);

    /// <summary>Terms with equal monomials are added.</summary>
    public abstract PolynomialList FromArrays(PolynomialArrays arrays);

    /// <summary>As JSON: a valuation's name, ramification index, uniformizer and residue field.</summary>
    public abstract string DescribeValuation(string? valuation);

    /// <summary>Reads what is left of a file without its header.</summary>
    internal abstract PolynomialList ParseBody(string text, Separators separators, Options options);

    private static int CheckCount(IReadOnlyList<string> variables) =>
        variables.Count == 0 ? throw new InputException("A ring needs at least one variable.")
        : variables.Count > Limits.Variables
            ? throw new LimitException($"{variables.Count} variables pass the limit of {Limits.Variables}.")
        : variables.Count;

    private protected sealed class Maker(string[] variables, Algebra algebra) : IDomainReader<PolynomialRing>
    {
        public PolynomialRing Read<T>(Domain<T> domain) =>
            algebra.IsCommutative || (domain.Field.Characteristic.IsZero && domain.Field.KnowsZero)
                ? new PolynomialRing<T>(domain, variables, algebra)
                : throw new InputException(
                    $"A Weyl algebra needs an exact field of characteristic 0, such as QQ, a number field or QQ(t), not {domain.Field.Name}."
                );
    }
}

internal sealed class PolynomialRing<T>(Domain<T> domain, IReadOnlyList<string> variables, Algebra algebra)
    : PolynomialRing
{
    public Domain<T> Domain => domain;

    public Ring<T> Ring { get; } = new(domain.Field, variables, algebra);

    public override string FieldName => domain.Field.Name;

    public override IReadOnlyList<string> Variables => Ring.Variables;

    internal override IEnumerable<string> Constants => domain.Field.Symbols.Keys;

    public override PolynomialList Parse(string text, Options options)
    {
        FileLayout.RefuseHeader(text);
        return ParseBody(text, Separators.Any, options);
    }

    public override PolynomialList Parse(IReadOnlyList<string> texts, Options options)
    {
        // The lines of a file, as they are read, keep their line breaks.
        if (texts is [[.., '\n'], _, ..])
        {
            FileLayout.RefuseHeader(string.Concat(texts));
        }

        ReadText<T> Read(PolynomialRing<T> ring, int i)
        {
            try
            {
                FileLayout.RefuseHeader(texts[i]);
                var read = ring.Ring.Parse(texts[i], Separators.Marks, options.Precision, options.Laurent);
                return read.Polynomials.Count > 0
                    ? read
                    : throw new InputException("The text is empty; write 0 for the zero polynomial.");
            }
            catch (InputException error) when (texts.Count > 1)
            {
                throw new InputException($"In polynomial {i + 1}: {error.Message}");
            }
        }

        return WithLeastRoot(ring =>
        {
            List<ReadText<T>> all = [.. texts.Select((_, i) => Read(ring, i))];
            return new([.. all.SelectMany(read => read.Polynomials)], all.Exists(read => read.IsLaurent));
        });
    }

    public override PolynomialList ParseFractions(string text) =>
        algebra.IsCommutative
            ? WithLeastRoot(ring => ring.Ring.ParseFractions(text))
            : throw new InputException("Differential operators have no fractions.");

    internal override PolynomialList ParseBody(string text, Separators separators, Options options) =>
        WithLeastRoot(ring => ring.Ring.Parse(text, separators, options.Precision, options.Laurent));

    public override PolynomialList FromArrays(PolynomialArrays arrays) => WithRoots(ring => new(ring.Read(arrays)));

    public override string DescribeValuation(string? valuation)
    {
        var valued = domain.With(valuation);
        string? Text(T? a) => domain.Field.IsZero(a!) ? null : domain.Field.Format(a!, Notation.Text);
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            json.WriteString("valuation", valued.Valuation);
            json.WriteNumber("ramification", valued.Ramification);
            json.WriteString("uniformizer", valued.IsTrivial ? null : Text(valued.Uniformizer));
            json.WriteString("residue_field", valued.Residues.Name);
            json.WriteString("residue_generator", Text(valued.ResidueGenerator));
            if (valued.HasLocalParameter)
            {
                json.WriteStartObject("expansions");
                string completion = domain.InCompletion(valuation, new Expansions(domain.Field.Symbols, json));
                json.WriteEndObject();
                json.WriteString("completion", completion);
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public PolynomialList<T> List(IEnumerable<Polynomial<T>> polynomials) => new(this, [.. polynomials]);

    public PolynomialList<T> List(IEnumerable<Monomial> monomials) =>
        List(monomials.Select(m => new Polynomial<T>([m], [domain.Field.One])));

    /// <summary>The polynomials of a list that must belong to this ring, or to one like it.</summary>
    public IReadOnlyList<Polynomial<T>> Own(PolynomialList list) =>
        list is PolynomialList<T> typed
        && typed.Ring.FieldName == FieldName
        && typed.Ring.Variables.SequenceEqual(Variables)
        && ((PolynomialRing<T>)typed.Ring).Ring.Algebra.IsCommutative == Ring.Algebra.IsCommutative
            ? RootOf(typed) == domain.Field.Root
                ? typed.Items
                : Read(typed.ToArrays())
            : throw new InputException(
                $"The polynomials belong to another ring than {FieldName}[{string.Join(", ", Variables)}]."
            );

    /// <summary>This ring with the roots of t that a list needs too, if it lacks them.</summary>
    public PolynomialRing<T>? Finer(PolynomialList list) =>
        domain.Field.Root is int own && RootOf(list) is int other && own % other != 0
            ? WithRoot(PuiseuxField<T>.CommonRoot(own, other))
            : null;

    private static int? RootOf(PolynomialList list) => (list.Ring as PolynomialRing<T>)?.Domain.Field.Root;

    private PolynomialRing<T> WithRoot(int root) =>
        (PolynomialRing<T>)FieldCatalog.Read(FieldName, new Maker([.. Variables], Ring.Algebra), root);

    // Text may use roots that cancel. Its arrays, as a worker gets them, must lead to the same ring.
    private PolynomialList WithLeastRoot(Func<PolynomialRing<T>, ReadText<T>> read)
    {
        var list = WithRoots(read);
        var least = list.Ring == this ? list : FromArrays(list.ToArrays());
        least.IsLaurent = list.IsLaurent;
        return least;
    }

    private PolynomialList<T> WithRoots(Func<PolynomialRing<T>, ReadText<T>> read)
    {
        try
        {
            var (polynomials, isLaurent) = read(this);
            return new(this, [.. polynomials]) { IsLaurent = isLaurent };
        }
        catch (FinerRootException finer)
        {
            return WithRoot(finer.Root).WithRoots(read);
        }
    }

    private IReadOnlyList<Polynomial<T>> Read(PolynomialArrays arrays)
    {
        int n = Variables.Count;
        int next = 0;
        if (
            arrays.TermCounts.Any(count => count < 0)
            || arrays.TermCounts.Sum(count => (long)count) * n != arrays.Exponents.Count
        )
        {
            throw new InputException($"There must be {n} exponents for each term, and no negative term count.");
        }

        var integers = new IntegerStream(arrays.Integers);
        var list = List(
            arrays.TermCounts.Select(count =>
            {
                var sum = new TermSum<T>(domain.Field);
                for (int term = 0; term < count; term++)
                {
                    Job.PollCurrent();
                    var exponents = new int[n];
                    for (int i = 0; i < n; i++)
                    {
                        exponents[i] =
                            arrays.Exponents[next] >= 0
                                ? arrays.Exponents[next]
                                : throw new InputException("An exponent is negative.");
                        next++;
                    }

                    sum.Add(new Monomial(exponents), domain.Field.Read(integers));
                }

                return sum.ToPolynomial();
            })
        );
        return integers.Remaining == 0
            ? list.Items
            : throw new InputException($"{integers.Remaining} integers are left over after the last coefficient.");
    }

    /// <summary>Writes what the field's symbols are in a completion, and gives that one's name.</summary>
    private sealed class Expansions(IReadOnlyDictionary<string, T> symbols, Utf8JsonWriter json)
        : ICompleteTask<T, string>
    {
        public string Run<TExact>(BallDomain<TExact> complete, Func<T, Ball<TExact>?> enter)
        {
            foreach (var (symbol, value) in symbols)
            {
                json.WriteString(symbol, complete.Field.Format(enter(value), Notation.Text));
            }

            return complete.Field.Name;
        }
    }
}
