using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Cityloom.Systems;

// The three loops of a placement step. Each is compiled fully at first use: a city is placed before tiering would get to them.

/// <summary>Adds 1 / gap to each candidate's sum, and lists the rows at or within the minimum distance of a new site.</summary>
/// <remarks>The gap is the distance beyond the minimum (equation 6.1), and at least a metre so that it never divides by zero.</remarks>
internal ref struct NearnessKernel(
    ReadOnlySpan<float> xs, ReadOnlySpan<float> ys, float siteX, float siteY, float minDistance, Span<float> sums, Span<int> tooNear)
    : IKernel
{
    private readonly ReadOnlySpan<float> xs = xs[..sums.Length];
    private readonly ReadOnlySpan<float> ys = ys[..sums.Length];
    private readonly Span<float> sums = sums;
    private readonly Span<int> tooNear = tooNear;

    public int TooNearCount { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run<TLanes, TVector>(int row) where TLanes : ILanes<TVector>
    {
        ref float firstX = ref GetReference(xs), firstY = ref GetReference(ys), firstSum = ref GetReference(sums);
        TVector x = TLanes.Splat(siteX), y = TLanes.Splat(siteY), minimum = TLanes.Splat(minDistance), one = TLanes.Splat(1);
        for (int last = sums.Length - TLanes.Count; row <= last; row += TLanes.Count)
        {
            TVector east = TLanes.Subtract(TLanes.Load(in firstX, row), x), north = TLanes.Subtract(TLanes.Load(in firstY, row), y);
            var distance = TLanes.Sqrt(TLanes.Add(TLanes.Multiply(east, east), TLanes.Multiply(north, north)));
            var gap = TLanes.Max(TLanes.Subtract(distance, minimum), one);
            TLanes.Store(TLanes.Add(TLanes.Load(in firstSum, row), TLanes.Divide(one, gap)), ref firstSum, row);
            for (ulong near = TLanes.AtMost(distance, minimum); near != 0; near &= near - 1)
                tooNear[TooNearCount++] = row + BitOperations.TrailingZeroCount(near);
        }
        return row;
    }
}

/// <summary>How strongly one use attracts the district being placed, and where that use's column of sums starts.</summary>
internal readonly record struct Pull(int ColumnStart, float Attraction);

/// <summary>Weighs each candidate's sums into the neighbour term, and adds the fixed terms to give its suitability.</summary>
internal readonly ref struct SuitabilityKernel(
    ReadOnlySpan<float> sums, ReadOnlySpan<Pull> pulls, float scale, ReadOnlySpan<double> fixedTerms, Span<float> neighbourTerms,
    Span<double> totals)
    : IKernel
{
    private readonly ReadOnlySpan<float> sums = sums;
    private readonly ReadOnlySpan<Pull> pulls = pulls;
    private readonly ReadOnlySpan<double> fixedTerms = fixedTerms[..totals.Length];
    private readonly Span<float> neighbourTerms = neighbourTerms[..totals.Length];
    private readonly Span<double> totals = totals;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run<TLanes, TVector>(int row) where TLanes : ILanes<TVector>
    {
        ref float firstSum = ref GetReference(sums), firstTerm = ref GetReference(neighbourTerms);
        ref double firstFixed = ref GetReference(fixedTerms), firstTotal = ref GetReference(totals);
        var all = pulls;
        var weightOverCount = TLanes.Splat(scale);
        for (int last = totals.Length - TLanes.Count; row <= last; row += TLanes.Count)
        {
            var term = TLanes.Splat(0);
            foreach (var pull in all)
                term = TLanes.Add(term, TLanes.Multiply(TLanes.Splat(pull.Attraction), TLanes.Load(in firstSum, pull.ColumnStart + row)));
            term = TLanes.Multiply(term, weightOverCount);
            TLanes.Store(term, ref firstTerm, row);
            TLanes.StoreSum(term, in firstFixed, ref firstTotal, row);
        }
        return row;
    }
}

/// <summary>Finds the best two candidates, looking closely only at those that could take second place.</summary>
internal ref struct RankingKernel(
    ReadOnlySpan<double> totals, ReadOnlySpan<Candidate> candidates, ReadOnlySpan<Entity> entities, BestTwo best)
    : IKernel
{
    public BestTwo Best = best;

    private readonly ReadOnlySpan<double> totals = totals;
    private readonly ReadOnlySpan<Candidate> candidates = candidates;
    private readonly ReadOnlySpan<Entity> entities = entities;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run<TLanes, TVector>(int row) where TLanes : ILanes<TVector>
    {
        ref double firstTotal = ref GetReference(totals);
        for (int last = totals.Length - TLanes.Count; row <= last; row += TLanes.Count)
        {
            for (ulong rivals = TLanes.AtLeast(in firstTotal, row, Best.Second.Suitability); rivals != 0; rivals &= rivals - 1)
            {
                int rival = row + BitOperations.TrailingZeroCount(rivals);
                Best.Consider(new Standing(totals[rival], candidates[rival].Number, entities[rival]));
            }
        }
        return row;
    }
}
