// A worker for PAR2's tasks on a disk.
import { taskRunner } from '../../par2/work/tasks.js';
import { serve } from '../../threads/protocol.js';
import { disk } from './disk.js';

serve(taskRunner(disk));
