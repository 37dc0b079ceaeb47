using System.Text.Json;

namespace Tropical.Tests;

/// <summary>A problem from tests/cases, with its certified answer.</summary>
public sealed class Case(string name, JsonElement json)
{
    public static IEnumerable<Case> All { get; } =
    [
        .. Directory
            .GetFiles(Path.Combine(AppContext.BaseDirectory, "cases"))
            .Order()
            .SelectMany(file =>
                JsonDocument
                    .Parse(File.ReadAllText(file))
                    .RootElement.EnumerateObject()
                    .Select(c => new Case(c.Name, c.Value))
            ),
    ];

    public static IEnumerable<Case> Commutative => All.Where(c => !c.Has("algebra"));

    public static IEnumerable<Case> OverQ => Commutative.Where(c => c.Field == "QQ");

    public static IEnumerable<Case> Weyl => All.Where(c => c.Has("algebra"));

    public string Field => json.GetProperty("field").GetString()!;

    public PolynomialRing Ring =>
        Has("algebra")
            ? PolynomialRing.CreateWeyl(Field, Strings("variables"), homogenized: true)
            : PolynomialRing.Create(Field, Strings("variables"));

    public Options Options =>
        new()
        {
            Valuation = json.GetProperty("valuation").ToString() is { Length: > 0 } valuation ? valuation : "trivial",
            Weights = [.. Strings("weights").Select(Rational.Parse)],
            Omega = Has("omega") ? [.. Strings("omega").Select(Rational.Parse)] : null,
            Tiebreak = Options.ParseTiebreak(json.GetProperty("tiebreak").GetString()!),
        };

    public static Case Named(string name) => All.Single(c => c.ToString() == name);

    public bool Has(string key) => json.TryGetProperty(key, out _);

    public string[] Strings(string key) => [.. json.GetProperty(key).EnumerateArray().Select(item => item.ToString())];

    /// <summary>The files hold total symbols, whose factors commute, so they pass through arrays.</summary>
    public PolynomialList Read(string key) =>
        Ring.FromArrays(PolynomialRing.Create(Field, Ring.Variables).Parse(Strings(key)).ToArrays());

    public override string ToString() => name;
}
