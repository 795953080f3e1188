namespace Cityloom.Ecs;

/// <summary>The chunks that match a description, for use in <c>foreach</c>; the world refuses structural changes meanwhile.</summary>
public readonly struct Query
{
    private readonly World world;
    private readonly QueryDescription description;

    internal Query(World world, QueryDescription description) => (this.world, this.description) = (world, description);

    /// <summary>Opens the query.</summary>
    public Enumerator GetEnumerator() => new(world, description);

    /// <summary>A cursor over the matching chunks.</summary>
    public struct Enumerator : IDisposable
    {
        private readonly QueryDescription description;
        private readonly ArchetypeList archetypes;
        private World? world;
        private int next;

        internal Enumerator(World world, QueryDescription description) =>
            (this.world, this.description, archetypes) = (world, description, world.OpenQuery());

        /// <summary>The chunk at the cursor.</summary>
        public Chunk Current { get; private set; }

        /// <summary>Moves to the next chunk, if there is one.</summary>
        public bool MoveNext()
        {
            if (archetypes.NextMatch(next, description) is not { } archetype)
                return false;
            (Current, next) = (new Chunk(archetype, 0, archetype.Count), archetype.Index + 1);
            return true;
        }

        /// <summary>Closes the query.</summary>
        public void Dispose()
        {
            world?.CloseQuery();
            world = null;
        }
    }
}
