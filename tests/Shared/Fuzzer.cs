using System.Globalization;

namespace FanGrid.Testing;

/// <summary>
/// Gives a parser damaged input. It must read it or refuse it with a message, within caps on time and memory.
/// scripts/fuzz runs many more rounds.
/// </summary>
internal static class Fuzzer
{
    /// <summary>All that one attempt allocates, for an input of a few kilobytes.</summary>
    private const long MostBytes = 64 << 20;

    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(20);
    private static readonly byte[] Extremes = [0, 1, 0x7F, 0x80, 0xFF];

    public static int Rounds { get; } = int.Parse(
        Environment.GetEnvironmentVariable("FANGRID_FUZZ_ROUNDS") ?? "1500", CultureInfo.InvariantCulture);

    public static async Task RunAsync(int seed, int rounds, Func<Exception, bool> isRefusal, Action<Random> attempt)
    {
        var random = new Random(seed);
        var accepted = 0;
        var mostAllocated = 0L;
        void Attempt()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                attempt(random);
                accepted++;
            }
            catch (Exception error) when (isRefusal(error))
            {
                Assert.NotEmpty(error.Message);
            }

            mostAllocated = Math.Max(mostAllocated, GC.GetAllocatedBytesForCurrentThread() - before);
            Assert.InRange(mostAllocated, 0, MostBytes);
        }

        for (var round = 0; round < rounds; round++)
        {
            if (await Record.ExceptionAsync(() => Task.Run(Attempt).WaitAsync(Hang)) is { } failure)
            {
                Assert.Fail($"Seed {seed}, round {round}: {failure}");
            }
        }

        // Damage that is always fatal, or never, would test little.
        Assert.InRange(accepted, 1, rounds - 1);
        TestContext.Current.TestOutputHelper!.WriteLine($"Fuzzed: {rounds} inputs, {accepted} read, at most {mostAllocated >> 20} MB.");
    }

    public static string Damaged(string text, string[] splinters, Random random)
    {
        for (var edits = random.Next(1, 6); edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            var length = Math.Min(text.Length - at, random.Next(4) == 0 ? random.Next(120) : random.Next(4));
            text = random.Next(3) switch
            {
                0 => text.Remove(at, length),
                1 => text.Insert(random.Next(text.Length + 1), text.Substring(at, length)),
                _ => text.Remove(at, length).Insert(at, splinters[random.Next(splinters.Length)]),
            };
        }

        return text;
    }

    /// <summary>Runs of extreme bytes make the counts and lengths that a binary reader must not believe.</summary>
    public static byte[] Damaged(byte[] original, Random random)
    {
        byte[] bytes = [.. original];
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(bytes.Length);
            var value = random.Next(2) == 0 ? Extremes[random.Next(Extremes.Length)] : (byte)random.Next(256);
            bytes.AsSpan(at, Math.Min(bytes.Length - at, random.Next(2) == 0 ? 1 : random.Next(1, 9))).Fill(value);
        }

        return random.Next(10) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }
}
