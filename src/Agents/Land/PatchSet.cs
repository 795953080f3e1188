using System.Numerics;

namespace Cityloom.Agents;

/// <summary>A set of patches to draw from at random. A draw depends on the members alone, not on the order in which they came.</summary>
/// <remarks>
/// A list would be simpler, but a town that was saved and opened would then grow differently. This is a Fenwick tree of bits.
/// </remarks>
internal sealed class PatchSet(int patches)
{
    private readonly ulong[] words = new ulong[patches / 64 + 1];
    private readonly int[] tree = new int[patches / 64 + 2];

    public int Count { get; private set; }

    public bool this[int patch]
    {
        get => (words[patch >> 6] >> patch & 1) != 0;
        set
        {
            if (value == this[patch])
                return;
            words[patch >> 6] ^= 1UL << patch;
            Count += value ? 1 : -1;
            for (int node = (patch >> 6) + 1; node < tree.Length; node += node & -node)
                tree[node] += value ? 1 : -1;
        }
    }

    /// <summary>The member at a place in ascending order, counted from 0.</summary>
    public int At(int rank)
    {
        int word = 0;
        for (int stride = 1 << BitOperations.Log2((uint)tree.Length); stride > 0; stride >>= 1)
        {
            if (word + stride < tree.Length && tree[word + stride] <= rank)
            {
                word += stride;
                rank -= tree[word];
            }
        }
        ulong bits = words[word];
        for (; rank > 0; rank--)
            bits &= bits - 1;
        return 64 * word + BitOperations.TrailingZeroCount(bits);
    }

    public int Draw(SeededRandom random) => At(random.Below(Count));
}
