import { executeCommand } from './control/execute-command.ts';
import { logMessage } from './control/log-message.ts';
import { runFlow } from './control/run-flow.ts';
import { invokeHttp } from './get/invoke-http.ts';
import type { Processor } from './processor.ts';

export const processors: Processor[] = [invokeHttp, runFlow, executeCommand, logMessage];
