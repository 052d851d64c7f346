type Durations = Readonly<Record<string, number>>;
export interface RunMetrics {
    readonly started_at: string;
    readonly total_ms: number;
    readonly files: number;
    readonly phases: Durations;
    readonly stages: Durations;
    readonly stages_by_language: Readonly<Record<string, Durations>>;
    readonly slowest_files: readonly SlowFile[];
    readonly details: Readonly<Record<string, unknown>>;
}
export interface SlowFile {
    readonly path: string;
    readonly language: string;
    readonly total_ms: number;
    readonly [stage: `${string}_ms`]: number;
}
export declare function describeRun(run: RunMetrics): string[];
export declare function appendToHistory(previousText: string | undefined, run: RunMetrics, limit: number): {
    text: string;
    damaged: boolean;
};
export interface FileTiming {
    readonly path: string;
    readonly language: string;
    readonly stages: Durations;
}
export declare class RunRecorder {
    private readonly startedAt;
    private readonly start;
    private readonly phases;
    private readonly stages;
    private readonly languages;
    private readonly files;
    constructor(names: {
        readonly phases: readonly string[];
        readonly stages: readonly string[];
    });
    time<T>(phase: string, work: () => Promise<T> | T): Promise<T>;
    addFile({ path, language, stages }: FileTiming): void;
    addStage(stage: string, language: string, ms: number): void;
    finish({ topN, details }: {
        readonly topN: number;
        readonly details?: RunMetrics["details"];
    }): RunMetrics;
    private slowestFiles;
}
export {};
