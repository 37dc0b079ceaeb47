using Microsoft.Extensions.Logging;

namespace Tropical.Tests;

internal static class Helpers
{
    /// <summary>Fails on a second attempt, which could hide a wrong first one.</summary>
    public static Controls Unretried => new() { Logger = new NoRetries() };

    /// <summary>The polynomials with their terms in a fixed order, so that equal values give equal text.</summary>
    public static string[] Values(this PolynomialList list) =>
        [.. Enumerable.Range(0, list.Count).Select(i => Canonical(list.Format(i, Notation.Text)))];

    public static PolynomialList Read(string field, string variables, string text) =>
        PolynomialRing.Create(field, variables.Split(',')).Parse(text);

    public static bool IsHomogeneous(this PolynomialList list)
    {
        var arrays = list.ToArrays();
        var degrees = new Queue<int>(arrays.Exponents.Chunk(list.Ring.Variables.Count).Select(e => e.Sum()));
        return arrays.TermCounts.All(count =>
            Enumerable.Range(0, count).Select(_ => degrees.Dequeue()).ToHashSet().Count <= 1
        );
    }

    public static T Run<T>(Func<Job, T> call, Controls? controls = null)
    {
        using var job = new Job(controls);
        return call(job);
    }

    public static GroebnerBasis Basis(this PolynomialList generators, Options options, Controls? controls = null) =>
        Run(job => generators.GroebnerBasis(options, job), controls);

    public static void ShouldEqual(this PolynomialList actual, PolynomialList expected) =>
        Assert.That(actual.Values(), Is.EqualTo(expected.Values()));

    public static void ShouldEqual(this PolynomialList actual, string expected) =>
        actual.ShouldEqual(actual.Ring.Parse(expected));

    private static string Canonical(string text)
    {
        var terms = new List<string>();
        int start = 0;
        for (int i = 0, depth = 0; i <= text.Length; i++)
        {
            depth +=
                i == text.Length ? 0
                : text[i] == '(' ? 1
                : text[i] == ')' ? -1
                : 0;
            if (i == text.Length || (depth == 0 && i > 0 && text[i] is '+' or '-' && text[i - 1] == ' '))
            {
                terms.Add(text[start..i].Replace(" ", "").TrimStart('+'));
                start = i;
            }
        }

        return string.Join(" ", terms.Order(StringComparer.Ordinal));
    }

    private sealed class NoRetries : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => Assert.That(eventId.Name, Is.Not.EqualTo("Unlucky"));
    }
}
