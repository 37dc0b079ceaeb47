using System.Text;
using System.Text.Json;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical;

/// <summary>How a result was obtained, and how sure it is.</summary>
public sealed record Statistics(string Algorithm, string Route, RunRecord Record) : IOutcome
{
    public const string ByRandomPrimes = "fresh random primes";
    public const string ByHilbertSeries = "Hilbert series and generators' leading terms";
    public const string ByHilbertSeriesAlone = "Hilbert series";
    public const string InARandomImage = "bases modulo a random prime";
    public const string WithRandomZeros = "interval arithmetic, with zeros recognised modulo a random prime";
    public const string ByPolyhedra = "a theorem on the polyhedra";
    public const string ByPolyhedraAndRandomZeros = ByPolyhedra + ", with zeros recognised modulo a random prime";
    public const string ByProof = "proof";
    public const string ByExactArithmetic = "exact arithmetic";

    public string Check { get; init; } = ByExactArithmetic;

    public bool Proved { get; init; } = true;

    public bool Complete { get; init; } = true;

    /// <summary>For a basis at finite precision: whether lost digits were won back, and how.</summary>
    public string? Refinement { get; init; }

    /// <summary>For a Gröbner complex, the grading that was found.</summary>
    public IReadOnlyList<int>? Grading { get; init; }

    /// <summary>For a positive part, an interior point of each cell that is neither in nor out.</summary>
    public IReadOnlyList<Rational[]>? Undecided { get; init; }

    public int Threads { get; init; }

    public double Seconds { get; init; }

    public IReadOnlyDictionary<string, double> Phases { get; init; } = new Dictionary<string, double>();

    /// <summary>The word operations that were counted for each route that took turns.</summary>
    public IReadOnlyDictionary<string, double> Routes { get; init; } = new Dictionary<string, double>();

    public long Pairs => Record.Degrees.Sum(d => d.Pairs);

    public long ZeroReductions => Record.Degrees.Sum(d => d.ZeroReductions);

    public string ToJson()
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            json.WriteString("algorithm", Algorithm);
            json.WriteString("route", Route);
            json.WriteString("check", Check);
            json.WriteString("isa", Lanes.InstructionSet);
            json.WriteBoolean("proved", Proved);
            json.WriteBoolean("complete", Complete);
            Write(
                json,
                [("pairs", Pairs), ("zero_reductions", ZeroReductions), ("threads", Threads), ("seconds", Seconds)]
            );
            Write(json, [.. Record.Figures.Select(figure => (figure.Key, figure.Value))]);
            if (Refinement is not null)
            {
                json.WriteString("refinement", Refinement);
            }

            if (Grading is not null)
            {
                Write(json, "grading", Grading.ToArray());
            }

            if (Undecided is not null)
            {
                json.WriteStartArray("undecided");
                Undecided.ToList().ForEach(point => json.WriteStringValue(string.Join(' ', point)));
                json.WriteEndArray();
            }

            json.WriteStartObject("phases");
            Write(json, [.. Phases.Select(phase => (phase.Key, phase.Value))]);
            json.WriteEndObject();
            json.WriteStartObject("routes");
            Write(json, [.. Routes.Select(route => (route.Key, route.Value))]);
            json.WriteEndObject();
            WriteObjects(json, "degrees", Record.Degrees, d =>
                Write(
                    json,
                    [
                        ("degree", d.Degree),
                        ("pairs", d.Pairs),
                        ("product_criterion", d.ProductCriterion),
                        ("chain_criterion", d.ChainCriterion),
                        ("f5_criterion", d.F5Criterion),
                        ("rewriting_criterion", d.RewritingCriterion),
                        ("rows", d.Rows),
                        ("columns", d.Columns),
                        ("zero_reductions", d.ZeroReductions),
                        ("new_elements", d.NewElements),
                        ("unneeded", d.Unneeded),
                    ]
                )
            );
            WriteObjects(json, "signatures", Record.Signatures, s =>
            {
                Write(json, [("index", s.Index), ("sugar", s.Sugar)]);
                Write(json, "multiplier", s.Multiplier.Exponents);
                Write(json, "leading_monomial", s.LeadingMonomial.Exponents);
            });
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }

    internal Statistics TimedBy(Job job) =>
        this with
        {
            Threads = job.Threads,
            Seconds = job.Seconds,
            Phases = job.PhaseSeconds,
            Routes = job.RouteWork,
        };

    private static void Write(Utf8JsonWriter json, ReadOnlySpan<(string Name, double Value)> numbers)
    {
        foreach (var (name, value) in numbers)
        {
            // Counts print far faster as integers.
            if (double.IsInteger(value) && Math.Abs(value) < int.MaxValue)
            {
                json.WriteNumber(name, (int)value);
            }
            else
            {
                json.WriteNumber(name, value);
            }
        }
    }

    private static void Write(Utf8JsonWriter json, string name, ReadOnlySpan<int> entries)
    {
        json.WriteStartArray(name);
        foreach (int entry in entries)
        {
            json.WriteNumberValue(entry);
        }

        json.WriteEndArray();
    }

    private static void WriteObjects<TItem>(
        Utf8JsonWriter json,
        string name,
        IEnumerable<TItem> items,
        Action<TItem> write
    )
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
