namespace Cityloom.City;

/// <summary>Random numbers that are the same on every version of .NET (SplitMix64, by Steele, Lea and Flood).</summary>
public sealed class SeededRandom
{
    private ulong state;

    /// <summary>Starts one of a seed's streams; each stage has its own, so that changing one leaves the others alone.</summary>
    public SeededRandom(long seed, string stream)
    {
        state = Mix((ulong)seed);
        foreach (char letter in stream)
            state = Mix(state + letter);
    }

    private SeededRandom(ulong state) => this.state = state;

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>A number from low up to high.</summary>
    public double Between(double low, double high) => low + (high - low) * NextDouble();

    /// <summary>A whole number from 0 up to, but not including, the limit.</summary>
    public int Below(int limit) => (int)(NextDouble() * limit);

    /// <summary>True with a probability from 0 to 1.</summary>
    public bool Chance(double probability) => NextDouble() < probability;

    /// <summary>A number around zero, from a bell-shaped spread with a standard deviation of one, and never beyond three.</summary>
    public double NextBell() => 2 * (NextDouble() + NextDouble() + NextDouble()) - 3;

    /// <summary>An angle in radians.</summary>
    public double NextAngle() => Math.Tau * NextDouble();

    /// <summary>Sixty-four random bits.</summary>
    internal ulong NextBits() => Mix(state += 0x9E3779B97F4A7C15);

    /// <summary>The stream that belongs to a place, to the nearest metre. It draws nothing from this one, so any thread may ask.</summary>
    internal SeededRandom At(Vec2 place) => new(StateAt(place));

    /// <summary>Becomes the stream that another has <see cref="At"/> a place, which spares a new object for each lot.</summary>
    internal void RestartAt(SeededRandom stream, Vec2 place) => state = stream.StateAt(place);

    internal static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private ulong StateAt(Vec2 place) => Mix(Mix(state + (ulong)(long)Math.Round(place.X)) + (ulong)(long)Math.Round(place.Y));
}
