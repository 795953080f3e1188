using System.Numerics;

namespace Cityloom.Systems;

/// <summary>A list of entities for each whole number. Those that have been destroyed are passed over.</summary>
/// <remarks>
/// A key's low bits are its bucket, so ids in a row fill the table in a row. A dictionary of lists is many times slower to fill.
/// </remarks>
internal sealed class EntityLists
{
    private const int LeastCapacity = 64;

    /// <summary>There is room for one more entry for each so many that are expected.</summary>
    private const int EntriesPerSpare = 8;

    private readonly World world;

    // A linked list a bucket, the latest entry first. Entry 0 ends a list.
    private int[] firstEntry;
    private Entry[] entries;
    private int count = 1;

    public EntityLists(World world, int expected)
    {
        this.world = world;
        entries = new Entry[LeastCapacity + expected + expected / EntriesPerSpare];
        firstEntry = NewBuckets();
    }

    public void Add(int key, Entity entity)
    {
        if (count == entries.Length)
            Grow();
        ref int first = ref BucketOf(key);
        entries[count] = new Entry(key, entity, first);
        first = count++;
    }

    /// <summary>In the order in which they were added.</summary>
    public List<Entity> At(int key)
    {
        var found = new List<Entity>();
        for (int entry = BucketOf(key); entry != 0; entry = entries[entry].Next)
        {
            if (Holds(entry, key))
                found.Add(entries[entry].Entity);
        }
        found.Reverse();
        return found;
    }

    /// <summary>The one that was added last; null if there is none.</summary>
    public Entity? Find(int key)
    {
        for (int entry = BucketOf(key); entry != 0; entry = entries[entry].Next)
        {
            if (Holds(entry, key))
                return entries[entry].Entity;
        }
        return null;
    }

    private bool Holds(int entry, int key) => entries[entry].Key == key && world.IsAlive(entries[entry].Entity);

    private ref int BucketOf(int key) => ref firstEntry[key & (firstEntry.Length - 1)];

    private int[] NewBuckets() => new int[BitOperations.RoundUpToPowerOf2((uint)entries.Length / 2)];

    private void Grow()
    {
        var old = entries;
        entries = new Entry[2 * old.Length];
        firstEntry = NewBuckets();
        count = 1;
        foreach (var entry in old.AsSpan(1))
            Add(entry.Key, entry.Entity);
    }

    private readonly record struct Entry(int Key, Entity Entity, int Next);
}
