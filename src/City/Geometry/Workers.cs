using System.Runtime.ExceptionServices;

namespace Cityloom.City;

/// <summary>Shares numbered jobs among threads. A job writes only its own result, so the outcome is the same for any number.</summary>
internal static class Workers
{
    /// <summary>The most threads that one city may be given.</summary>
    public const int MostThreads = 256;

    private static readonly AsyncLocal<TaskScheduler?> Limit = new();

    /// <summary>Does work whose jobs share out jobs of their own, on no more than so many threads in all.</summary>
    public static void Within(int threads, Action work)
    {
        var outer = Limit.Value;
        Limit.Value = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        try
        {
            work();
        }
        finally
        {
            Limit.Value = outer;
        }
    }

    /// <summary>Does each job once. If jobs throw, the caller gets the exception of the first in their order, as a loop would.</summary>
    public static void For(int threads, int jobs, Action<int> work) => For(threads, jobs, () => 0, (job, _) => work(job));

    /// <summary>The result of each job, in the order of the jobs.</summary>
    public static T[] Map<T>(int threads, int jobs, Func<int, T> work) => Map(threads, jobs, () => 0, (job, _) => work(job));

    /// <summary>The result for each run of so many items, which is given as its first item and the one after its last.</summary>
    public static T[] MapRuns<T>(int threads, int items, int runLength, Func<int, int, T> work) =>
        Map(threads, (items + runLength - 1) / runLength, run => work(run * runLength, Math.Min(items, (run + 1) * runLength)));

    /// <summary>The same for work that has no result.</summary>
    public static void ForRuns(int threads, int items, int runLength, Action<int, int> work) =>
        For(threads, (items + runLength - 1) / runLength, run => work(run * runLength, Math.Min(items, (run + 1) * runLength)));

    /// <summary>The results of two different jobs.</summary>
    public static (T1 First, T2 Second) Both<T1, T2>(int threads, Func<T1> first, Func<T2> second)
    {
        var results = Map<object?>(threads, 2, job => job == 0 ? first() : second());
        return ((T1)results[0]!, (T2)results[1]!);
    }

    /// <summary>The result of each job, where each thread makes its own tools and keeps them from job to job.</summary>
    public static T[] Map<TTools, T>(int threads, int jobs, Func<TTools> makeTools, Func<int, TTools, T> work)
    {
        var results = new T[jobs];
        For(threads, jobs, makeTools, (job, tools) => results[job] = work(job, tools));
        return results;
    }

    /// <summary>Does each job once, where each thread makes its own tools and keeps them from job to job.</summary>
    public static void For<TTools>(int threads, int jobs, Func<TTools> makeTools, Action<int, TTools> work)
    {
        threads = Math.Min(threads, jobs);
        if (threads > 1)
        {
            Share(threads, jobs, makeTools, work);
        }
        else if (jobs > 0)
        {
            var tools = makeTools();
            for (int job = 0; job < jobs; job++)
                work(job, tools);
        }
    }

    private static void Share<TTools>(int threads, int jobs, Func<TTools> makeTools, Action<int, TTools> work)
    {
        int taken = -1;
        var faults = new SortedList<int, ExceptionDispatchInfo>();
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, TaskScheduler = Limit.Value ?? TaskScheduler.Default };
        Parallel.For(0, threads, options, _ =>
        {
            int job = Interlocked.Increment(ref taken);
            if (job >= jobs)
                return;
            try
            {
                var tools = makeTools();
                for (; job < jobs; job = Interlocked.Increment(ref taken))
                    work(job, tools);
            }
            catch (Exception error)
            {
                // Jobs are taken in order, so every earlier one has begun and will be heard from.
                Interlocked.Exchange(ref taken, jobs);
                lock (faults)
                    faults.Add(job, ExceptionDispatchInfo.Capture(error));
            }
        });
        if (faults.Count > 0)
            faults.GetValueAtIndex(0).Throw();
    }
}
